import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.uima.adapter.vinci.CASTransportable;
import org.apache.uima.cas.CAS;
import org.apache.uima.resource.metadata.TypeSystemDescription;
import org.apache.uima.util.CasCreationUtils;

/**
 * CALLERS PORT FOLDER PASSES: records the request of UIMA's client for each text, then sends these and reads each reply
 * to its end. It prints each pass's seconds, and the elements and bytes of its replies.
 */
public class ReplayingClient {
  private static final AtomicLong elements = new AtomicLong();
  private static final AtomicLong bytes = new AtomicLong();

  public static void main(String[] args) throws Exception {
    List<byte[]> requests = record(Path.of(args[2]));
    for (int pass = 0; pass < Integer.parseInt(args[3]); pass++) {
      Queue<byte[]> left = new ConcurrentLinkedQueue<>(requests);
      List<FutureTask<Void>> callers = new ArrayList<>();
      long start = System.nanoTime();
      for (int i = 0; i < Integer.parseInt(args[0]); i++) {
        callers.add(new FutureTask<>(() -> call(Integer.parseInt(args[1]), left)));
        new Thread(callers.get(i)).start();
      }
      for (FutureTask<Void> caller : callers) caller.get();
      System.out.println((System.nanoTime() - start) / 1e9 + " " + elements.getAndSet(0) + " " + bytes.getAndSet(0));
    }
  }

  private static List<byte[]> record(Path folder) throws Exception {
    List<byte[]> requests = new ArrayList<>();
    CAS cas = CasCreationUtils.createCas((TypeSystemDescription) null, null, null);
    for (Path file : (Iterable<Path>) Files.list(folder).sorted()::iterator) {
      cas.reset();
      cas.setDocumentText(Files.readString(file));
      cas.setDocumentLanguage("en");
      CASTransportable request = new CASTransportable(cas, null, null, true);
      request.setCommand("Annotate");
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      request.toStream(out);
      requests.add(out.toByteArray());
    }
    return requests;
  }

  private static Void call(int port, Queue<byte[]> left) throws IOException {
    try (Socket socket = new Socket("127.0.0.1", port)) {
      socket.setTcpNoDelay(true);
      VinciMessage reply = new VinciMessage();
      for (byte[] request; (request = left.poll()) != null; ) {
        socket.getOutputStream().write(request);
        reply.fromStream(socket.getInputStream());
        elements.addAndGet(reply.elements);
        bytes.addAndGet(reply.bytes.limit());
      }
    }
    return null;
  }
}
