package spanlight.bridge;

import java.io.IOException;
import java.util.logging.*;

/** Passes on what is logged through java.util.logging, which is UIMA 2's log, at its own level. */
final class LogToSpanlight extends Handler {
  private final Wire wire;
  private final SimpleFormatter formatter = new SimpleFormatter();

  private LogToSpanlight(Wire wire) {
    this.wire = wire;
  }

  /** Takes the console's place, unless the user has set up logging. */
  static void install(Wire wire) {
    if (System.getProperty("java.util.logging.config.file") != null) return;
    Logger root = Logger.getLogger("");
    for (Handler handler : root.getHandlers()) root.removeHandler(handler);
    root.addHandler(new LogToSpanlight(wire));
  }

  @Override
  public synchronized void publish(LogRecord record) {
    Throwable thrown = record.getThrown();
    // The framework logs each exception before it throws it, and the call's answer reports that.
    if (thrown != null && String.valueOf(record.getSourceClassName()).endsWith("AnalysisEngine_impl")) return;
    int level = record.getLevel().intValue();
    String name = level >= Level.SEVERE.intValue() ? "error"
        : level >= Level.WARNING.intValue() ? "warning" : level >= Level.INFO.intValue() ? "info" : "debug";
    String message = formatter.formatMessage(record) + (thrown == null ? "" : ": " + thrown);
    try {
      wire.begin("log").write(name).write(message).send();
    } catch (IOException closed) {
      // Spanlight has hung up, and the JVM is about to end.
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
