package org.barsplines.analysis.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * The lock on a file that exists only to be locked. The system lifts it when its process dies, on a shared disk too.
 * Where the file system has no locks, a claim is granted but never counts as proof that its last holder has gone.
 */
final class Claim implements Closeable {
    /** A process loses its lock when it closes any channel to the file, so it must not open a second. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private static final long PAUSE_NANOS = 5_000_000;

    private final Path file;
    private final FileChannel channel;
    final boolean locked;

    private Claim(Path file, FileChannel channel, boolean locked) {
        this.file = file;
        this.channel = channel;
        this.locked = locked;
    }

    /** Waits for the lock. */
    static Claim await(Path file) throws IOException {
        for (Optional<Claim> claim = attempt(file); ; claim = attempt(file)) {
            if (claim.isPresent()) {
                return claim.get();
            }
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException("interrupted while another run held " + file);
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    /** Empty if another holds it. */
    static Optional<Claim> attempt(Path place) throws IOException {
        Path file = place.toAbsolutePath().resolveSibling(".").toRealPath().resolve(place.getFileName());
        if (!HELD.add(file)) {
            return Optional.empty();
        }
        Optional<Claim> claim = Optional.empty();
        try {
            claim = lock(file);
            return claim;
        } finally {
            if (claim.isEmpty()) {
                HELD.remove(file);
            }
        }
    }

    private static Optional<Claim> lock(Path file) throws IOException {
        FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
        try {
            // A file that is no longer empty was deleted by its last holder after we had opened it.
            if (channel.tryLock() != null && (channel.size() == 0 || (Files.exists(file) && Files.size(file) > 0))) {
                channel.truncate(0);
                return Optional.of(new Claim(file, channel, true));
            }
        } catch (NoSuchFileException | OverlappingFileLockException taken) {
            channel.close();
            return Optional.empty();
        } catch (IOException unsupported) {
            return Optional.of(new Claim(file, channel, false));
        }
        channel.close();
        return Optional.empty();
    }

    /** Removes the file, and then lifts the lock. */
    @Override
    public synchronized void close() throws IOException {
        if (channel.isOpen()) {
            try (channel) {
                Files.deleteIfExists(file);
                channel.write(ByteBuffer.allocate(1));
            } finally {
                HELD.remove(file);
            }
        }
    }
}
