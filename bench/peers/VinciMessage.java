import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.vinci.transport.KeyValuePair;
import org.apache.vinci.transport.Transportable;

/** An XTalk message as bytes. Reading one only finds its end and counts its elements. */
class VinciMessage implements Transportable {
  ByteBuffer bytes = ByteBuffer.allocate(1 << 14);
  int elements;
  private InputStream in;
  private int at;

  /** With one call at a time, the stream holds nothing after the message, so reading ahead is safe. */
  @Override
  public KeyValuePair fromStream(InputStream in) throws IOException {
    this.in = in;
    bytes.limit(0);
    elements = 0;
    at = 2;
    skipChildren();
    take(0);
    return null;
  }

  @Override
  public void toStream(OutputStream out) throws IOException {
    out.write(bytes.array(), 0, bytes.limit());
  }

  private void skipChildren() throws IOException {
    for (int left = count(); left > 0; left--) {
      int marker = take(1);
      boolean isElement = bytes.get(marker) == 'E';
      take(count());
      if (!isElement) continue;
      elements++;
      for (int strings = 2 * count(); strings > 0; strings--) take(count());
      skipChildren();
    }
  }

  private int count() throws IOException {
    int start = take(4);
    return bytes.getInt(start);
  }

  /** Waits for that many more bytes, and gives the place of the first. */
  private int take(int length) throws IOException {
    at += length;
    while (bytes.limit() < at) {
      int filled = bytes.limit();
      if (filled == bytes.capacity()) bytes = ByteBuffer.wrap(Arrays.copyOf(bytes.array(), 2 * filled));
      int read = in.read(bytes.array(), filled, bytes.capacity() - filled);
      if (read < 0) throw new EOFException();
      bytes.limit(filled + read);
    }
    return at - length;
  }
}
