import javax.jws.Oneway;
import javax.jws.WebMethod;
import javax.jws.WebParam;
import javax.jws.WebService;
import org.apache.cxf.jaxws.EndpointImpl;
import org.apache.cxf.ws.addressing.WSAddressingFeature;
import org.apache.cxf.ws.rm.feature.RMFeature;
import org.apache.cxf.ws.rm.manager.DeliveryAssuranceType;

/** Apache CXF as a WS-ReliableMessaging destination at the URL given. It prints each order that its service gets. */
public class ReliableDestination {
  @WebService(targetNamespace = "urn:orders")
  public static class Orders {
    @Oneway
    @WebMethod(action = "urn:place")
    public void place(@WebParam(name = "batch") String batch, @WebParam(name = "n") int n) {
      System.out.println("received " + batch + " " + n);
    }

    @WebMethod(action = "urn:confirm")
    public String confirm(@WebParam(name = "batch") String batch, @WebParam(name = "n") int n) {
      place(batch, n);
      return "confirmed " + n;
    }
  }

  public static void main(String[] args) {
    var assurance = new DeliveryAssuranceType();
    assurance.setExactlyOnce(new DeliveryAssuranceType.ExactlyOnce());
    assurance.setInOrder(new DeliveryAssuranceType.InOrder());
    var reliability = new RMFeature();
    reliability.setDeliveryAssurance(assurance);

    var endpoint = new EndpointImpl(new Orders());
    endpoint.getFeatures().add(new WSAddressingFeature());
    endpoint.getFeatures().add(reliability);
    endpoint.publish(args[0]);
    System.out.println("ready");
  }
}
