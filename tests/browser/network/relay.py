"""A slow network on loopback: a relay that holds every byte back, in both directions."""

import asyncio
import threading
from contextlib import contextmanager, suppress


async def _carry(reader, writer, seconds):
    loop, parcels = asyncio.get_running_loop(), asyncio.Queue()

    async def collect():
        with suppress(OSError):
            while data := await reader.read(1 << 16):
                parcels.put_nowait((loop.time() + seconds, data))
        parcels.put_nowait((loop.time() + seconds, b""))

    async def deliver():
        while True:
            due, data = await parcels.get()
            await asyncio.sleep(due - loop.time())
            if not data:
                return writer.close()
            writer.write(data)

    await asyncio.gather(collect(), deliver())


@contextmanager
def relay(port, round_trip_ms):
    """Gives the address at which the loopback server on this port is so far away."""
    one_way = round_trip_ms / 2000

    async def connect(reader, writer):
        with suppress(OSError, asyncio.CancelledError):
            await asyncio.sleep(2 * one_way)  # the handshake of a new connection
            far_reader, far_writer = await asyncio.open_connection("127.0.0.1", port)
            try:
                await asyncio.gather(
                    _carry(reader, far_writer, one_way), _carry(far_reader, writer, one_way)
                )
            finally:
                far_writer.close()
        writer.close()

    # In a thread from start to end, since Playwright runs a loop of its own in this one.
    ready, stop, ports = threading.Event(), threading.Event(), []

    async def serve():
        server = await asyncio.start_server(connect, "127.0.0.1", 0)
        ports.append(server.sockets[0].getsockname()[1])
        ready.set()
        await asyncio.to_thread(stop.wait)
        server.close()

    thread = threading.Thread(target=lambda: asyncio.run(serve()))
    thread.start()
    ready.wait()
    try:
        yield f"http://127.0.0.1:{ports[0]}/"
    finally:
        stop.set()
        thread.join()
