package io.monge.io.parquet;

import io.monge.api.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** A file that came through a pipe. It is held in memory, since Parquet is read from its end. */
final class HeldFile implements InputFile {
    private final byte[] bytes;

    HeldFile(InputStream in) throws IOException {
        bytes = in.readNBytes(
                (int) Math.min(2_000_000_000L, Runtime.getRuntime().maxMemory() / 8));
        if (in.read() >= 0) {
            throw new InvalidInputException("it is too large to be piped or gzipped; give it as a plain file");
        }
    }

    @Override
    public long getLength() {
        return bytes.length;
    }

    @Override
    public SeekableInputStream newStream() {
        ByteArrayInputStream in = new ByteArrayInputStream(bytes);
        return new DelegatingSeekableInputStream(in) {
            @Override
            public long getPos() {
                return (long) bytes.length - in.available();
            }

            @Override
            public void seek(long position) throws IOException {
                in.reset();
                in.skipNBytes(position);
            }
        };
    }

    @Override
    public String toString() {
        return "the input";
    }
}
