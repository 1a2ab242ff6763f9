import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.apache.vinci.transport.*;

/** NAME OTHER: asks the service OTHER once for each request, and answers from memory after that. It does no work. */
public class RememberingService extends VinciServableAdapter {
  private final Map<ByteBuffer, Transportable> replies = new HashMap<>();
  private final VinciClient other;

  RememberingService(String other) throws Exception {
    this.other = new VinciClient(other, VinciMessage::new);
  }

  public static void main(String[] args) throws Exception {
    new VinciServer(args[0], "127.0.0.1", new RememberingService(args[1])).serve();
  }

  @Override
  public Transportable makeTransportable() {
    return new VinciMessage();
  }

  @Override
  public synchronized Transportable eval(Transportable request) throws ServiceException {
    ByteBuffer key = ((VinciMessage) request).bytes;
    try {
      if (!replies.containsKey(key)) replies.put(key, other.sendAndReceive(request));
      return replies.get(key);
    } catch (java.io.IOException error) {
      throw new ServiceException(error.toString());
    }
  }
}
