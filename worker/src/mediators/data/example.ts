export const EXAMPLE_CONNECTION =
  '<connection><pool><url>jdbc:postgresql://db.example/shop</url><user>shop</user><password>s3cret</password></pool></connection>';
