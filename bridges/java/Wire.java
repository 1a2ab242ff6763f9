package spanlight.bridge;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The line to Spanlight. The format is described in core/services/bridges/wire.ts. */
final class Wire {
  private final Socket socket;
  private final DataInputStream input;
  private ByteBuffer request;
  private ByteBuffer reply;

  /** Several wires can send on one socket. Only one may receive. */
  Wire(Socket socket) throws IOException {
    this.socket = socket;
    input = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
  }

  void receive() throws IOException {
    byte[] bytes = new byte[Integer.reverseBytes(input.readInt())];
    input.readFully(bytes);
    request = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  int readInt() {
    return request.getInt();
  }

  int[] readInts() {
    int[] values = new int[readInt()];
    request.asIntBuffer().get(values);
    skip(request, 4 * values.length);
    return values;
  }

  byte[] readBytes() {
    byte[] values = new byte[readInt()];
    request.get(values);
    return values;
  }

  String readString() {
    int length = readInt();
    if (length < 0) return null;
    char[] units = new char[length];
    request.asCharBuffer().get(units);
    skip(request, 2 * length);
    return new String(units);
  }

  String[] readStrings() {
    String[] values = new String[readInt()];
    for (int i = 0; i < values.length; i++) values[i] = readString();
    return values;
  }

  /** Starts a message, and drops whatever was written of an earlier one. */
  Wire begin(String kind) {
    reply = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    return write(0).write(kind);
  }

  Wire write(int value) {
    reserve(4).putInt(value);
    return this;
  }

  Wire write(int[] values, int count) {
    write(count).reserve(4L * count).asIntBuffer().put(values, 0, count);
    skip(reply, 4 * count);
    return this;
  }

  Wire write(String text) {
    if (text == null) return write(-1);
    write(text.length()).reserve(2L * text.length()).asCharBuffer().put(text);
    skip(reply, 2 * text.length());
    return this;
  }

  void send() throws IOException {
    reply.putInt(0, reply.position() - 4);
    synchronized (socket) {
      socket.getOutputStream().write(reply.array(), 0, reply.position());
    }
  }

  private ByteBuffer reserve(long bytes) {
    if (reply.remaining() >= bytes) return reply;
    long needed = reply.position() + bytes;
    if (needed > 1 << 30) throw new IllegalStateException("a CAS of more than 1 GB cannot cross the bridge");
    ByteBuffer larger = ByteBuffer.allocate((int) Math.min(2 * needed, 1 << 30)).order(ByteOrder.LITTLE_ENDIAN);
    return reply = larger.put(reply.array(), 0, reply.position());
  }

  private static void skip(Buffer buffer, int bytes) {
    buffer.position(buffer.position() + bytes);
  }
}
