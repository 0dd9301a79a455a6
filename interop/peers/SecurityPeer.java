import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import javax.net.ssl.KeyManagerFactory;
import javax.security.auth.callback.CallbackHandler;
import javax.xml.namespace.QName;
import javax.xml.transform.Source;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import javax.xml.ws.Dispatch;
import javax.xml.ws.Endpoint;
import javax.xml.ws.Provider;
import javax.xml.ws.Service;
import javax.xml.ws.WebServiceProvider;
import javax.xml.ws.soap.SOAPBinding;
import org.apache.cxf.Bus;
import org.apache.cxf.BusFactory;
import org.apache.cxf.configuration.jsse.TLSServerParameters;
import org.apache.cxf.transport.http_jetty.JettyHTTPServerEngineFactory;
import org.apache.cxf.ws.policy.PolicyBuilder;
import org.apache.cxf.ws.policy.PolicyConstants;
import org.apache.wss4j.common.ext.WSPasswordCallback;

/**
 * Apache CXF at both ends. As bob it echoes at /NAME under each policy FOLDER/cxf/NAME.xml. As alice it sends
 * whatever is posted to its control port to the URL in the To header, under the policy in the Policy header.
 *
 * <p>Arguments: FOLDER HTTP_PORT HTTPS_PORT CONTROL_PORT
 */
public class SecurityPeer {
  static final String HOST = "127.0.0.1";
  static final String STORE_PASSWORD = "example";
  static final Bus BUS = BusFactory.getDefaultBus();
  static Path folder;

  @WebServiceProvider(serviceName = "Echo", portName = "Echo", targetNamespace = "urn:interop")
  public static class Echo implements Provider<DOMSource> {
    @Override
    public DOMSource invoke(DOMSource request) {
      return request;
    }
  }

  public static void main(String[] args) throws Exception {
    folder = Path.of(args[0]);
    System.setProperty("javax.net.ssl.trustStore", folder.resolve("alice.p12").toString());
    System.setProperty("javax.net.ssl.trustStorePassword", STORE_PASSWORD);
    serveTls(Integer.parseInt(args[2]));
    for (String file : folder.resolve("cxf").toFile().list()) {
      String name = file.replace(".xml", "");
      boolean isTls = Files.readString(folder.resolve("cxf").resolve(file)).contains("TransportBinding");
      Endpoint endpoint = Endpoint.create(new Echo());
      endpoint.setProperties(settings(name, "bob", "useReqSigCert", "tulip"));
      endpoint.publish((isTls ? "https://" + HOST + ":" + args[2] : "http://" + HOST + ":" + args[1]) + "/" + name);
    }
    HttpServer control = HttpServer.create(new InetSocketAddress(HOST, Integer.parseInt(args[3])), 0);
    control.createContext("/", SecurityPeer::control);
    control.start();
    System.out.println("ready");
  }

  static void serveTls(int port) throws Exception {
    char[] password = STORE_PASSWORD.toCharArray();
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(KeyStore.getInstance(folder.resolve("bob.p12").toFile(), password), password);
    TLSServerParameters tls = new TLSServerParameters();
    tls.setKeyManagers(keys.getKeyManagers());
    BUS.getExtension(JettyHTTPServerEngineFactory.class).setTLSServerParametersForPort(HOST, port, tls);
  }

  static Map<String, Object> settings(String policy, String self, String other, String userPassword) throws Exception {
    Properties store = new Properties();
    store.put("org.apache.wss4j.crypto.merlin.keystore.type", "PKCS12");
    store.put("org.apache.wss4j.crypto.merlin.keystore.file", folder.resolve(self + ".p12").toString());
    store.put("org.apache.wss4j.crypto.merlin.keystore.password", STORE_PASSWORD);
    CallbackHandler passwords = callbacks -> {
      WSPasswordCallback asked = (WSPasswordCallback) callbacks[0];
      asked.setPassword(asked.getUsage() == WSPasswordCallback.USERNAME_TOKEN ? userPassword : STORE_PASSWORD);
    };
    Map<String, Object> settings = new HashMap<>();
    try (var document = Files.newInputStream(folder.resolve("cxf").resolve(policy + ".xml"))) {
      settings.put(PolicyConstants.POLICY_OVERRIDE, BUS.getExtension(PolicyBuilder.class).getPolicy(document));
    }
    settings.put("security.username", self);
    settings.put("security.signature.username", self);
    settings.put("security.encryption.username", other);
    settings.put("security.signature.properties", store);
    settings.put("security.encryption.properties", store);
    settings.put("security.callback-handler", passwords);
    settings.put("ws-security.return.security.error", "true");
    return settings;
  }

  static String call(HttpExchange order) throws Exception {
    var headers = order.getRequestHeaders();
    QName name = new QName("urn:interop", "Echo");
    Service service = Service.create(name);
    service.addPort(name, SOAPBinding.SOAP11HTTP_BINDING, headers.getFirst("To"));
    Dispatch<Source> dispatch = service.createDispatch(name, Source.class, Service.Mode.PAYLOAD);
    dispatch.getRequestContext().putAll(settings(headers.getFirst("Policy"), "alice", "bob", headers.getFirst("Password")));
    dispatch.getRequestContext().put("ws-security.timestamp.timeToLive", headers.getFirst("Lifetime"));
    String payload = new String(order.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
    Source reply = dispatch.invoke(new StreamSource(new StringReader(payload)));
    StringWriter text = new StringWriter();
    TransformerFactory.newInstance().newTransformer().transform(reply, new StreamResult(text));
    return text.toString();
  }

  static void control(HttpExchange order) throws IOException {
    String outcome;
    try {
      outcome = call(order);
    } catch (Exception failure) {
      outcome = "failed: " + failure;
    }
    order.sendResponseHeaders(200, 0);
    order.getResponseBody().write(outcome.getBytes(StandardCharsets.UTF_8));
    order.close();
  }
}
