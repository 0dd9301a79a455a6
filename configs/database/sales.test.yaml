env: { SHOP_URL: "jdbc:postgresql://db.example/shop", SHOP_USER: shop, SHOP_PASSWORD: unused }

tests:
  - name: records a sale at the price in stock
    database:
      - { sql: SELECT price, row: { price: 24.50 } }
      - { sql: INSERT INTO sales, count: 1 }
    request: { method: POST, path: /sales/kettle }
    expect:
      body: { paid: 24.50 }
      statements:
        - sql: BEGIN
        - { sql: "WHERE item = ?", parameters: [kettle] }
        - { sql: INSERT INTO sales, parameters: [kettle, 24.50] }
        - sql: COMMIT

  - name: sells nothing that is not in stock
    database:
      - sql: SELECT price
    request: { method: POST, path: /sales/piano }
    expect:
      status: 404
      statements: [{ sql: BEGIN }, { sql: SELECT }, { sql: ROLLBACK }]

  - name: commits nothing when the sale cannot be recorded
    database:
      - { sql: SELECT price, row: { price: 24.50 } }
      - { sql: INSERT INTO sales, error: the disk is full }
    request: { method: POST, path: /sales/kettle }
    expect:
      status: 500
      statements: [{ sql: BEGIN }, { sql: SELECT }, { sql: INSERT }, { sql: ROLLBACK }]
