package spanlight.bridge;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.util.*;

/** Runs UIMA components for Spanlight, one call at a time. It compiles with Java 8 and later, and UIMA 2 and 3. */
public final class Bridge {
  private static final int DEEPEST_CAUSE = 50;

  private final Map<Integer, Types> typeSystems = new HashMap<>();
  private final Map<Integer, Component> components = new HashMap<>();

  public static void main(String[] arguments) throws IOException {
    Socket socket = new Socket(Proxy.NO_PROXY);
    socket.connect(new InetSocketAddress("127.0.0.1", Integer.parseInt(System.getenv("SPANLIGHT_BRIDGE_PORT"))));
    socket.setTcpNoDelay(true);
    Wire wire = new Wire(socket);
    wire.begin(System.getenv("SPANLIGHT_BRIDGE_SECRET")).send();
    LogToSpanlight.install(new Wire(socket));
    Bridge bridge = new Bridge();
    try {
      while (true) {
        wire.receive();
        try {
          bridge.answer(wire.readString(), wire.readInt(), wire.begin("done"));
        } catch (Throwable error) {
          describe(error, wire);
        }
        wire.send();
      }
    } catch (IOException closed) {
      // A component may have left threads running.
      System.exit(0);
    }
  }

  private void answer(String call, int id, Wire wire) throws Exception {
    switch (call) {
      case "types": typeSystems.put(id, new Types(wire)); break;
      case "start": components.put(id, Component.start(id, typeSystems.get(wire.readInt()), wire, components)); break;
      case "reconfigure": components.get(id).reconfigure(wire.readString()); break;
      case "destroy": components.remove(id).destroy(); break;
      default: components.get(id).answer(call, wire, typeSystems);
    }
  }

  /** UIMA wraps an exception several times over. The innermost says what happened. */
  private static void describe(Throwable error, Wire wire) {
    Throwable root = error;
    for (int depth = 0; root.getCause() != null && depth < DEEPEST_CAUSE; depth++) root = root.getCause();
    StringWriter trace = new StringWriter();
    error.printStackTrace(new PrintWriter(trace));
    StackTraceElement frame = Arrays.stream(root.getStackTrace()).filter(Bridge::isOwn).findFirst().orElse(null);
    wire.begin("failed").write(root.getClass().getSimpleName()).write(root.getMessage());
    wire.write(frame == null ? null : frame.getFileName()).write(frame == null ? 0 : frame.getLineNumber());
    wire.write(trace.toString());
  }

  private static boolean isOwn(StackTraceElement frame) {
    return !frame.getClassName().matches("(javax?|jdk|(com\\.)?sun|spanlight\\.bridge|org\\.apache\\.uima)\\..*");
  }
}
