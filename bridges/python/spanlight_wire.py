"""The line to Spanlight. The format is described in core/services/bridges/wire.ts."""

import socket
import struct
import threading
from array import array

INT = struct.Struct("<i")


class Request:
    def __init__(self, data):
        self._data = memoryview(data)
        self._at = 0

    def int(self):
        return INT.unpack(self._take(4))[0]

    def ints(self):
        values = array("i")
        values.frombytes(self._take(4 * self.int()))
        return values

    def string(self):
        length = self.int()
        return None if length < 0 else str(self._take(2 * length), "utf-16-le", "surrogatepass")

    def _take(self, count):
        self._at += count
        return self._data[self._at - count : self._at]


class Reply:
    def __init__(self, kind):
        self.data = bytearray()
        self.string(kind)

    def int(self, value):
        self.data += INT.pack(value)
        return self

    def ints(self, data):
        self.int(len(data) // 4).data.extend(data)
        return self

    def string(self, text):
        if text is None:
            return self.int(-1)
        units = text.encode("utf-16-le", "surrogatepass")
        self.int(len(units) // 2).data.extend(units)
        return self


class Wire:
    def __init__(self, port):
        self._socket = socket.create_connection(("127.0.0.1", port))
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._input = self._socket.makefile("rb")
        # A component's own threads may log.
        self._lock = threading.Lock()

    def receive(self):
        """Gives None once Spanlight has hung up."""
        head = self._input.read(4)
        return Request(self._input.read(INT.unpack(head)[0])) if len(head) == 4 else None

    def send(self, reply):
        with self._lock:
            self._socket.sendall(INT.pack(len(reply.data)) + reply.data)
