package io.monge.io.parquet;

import io.monge.api.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Packs and unpacks pages in plain Java. Parquet's own codecs need Hadoop or native libraries. */
final class Codecs implements CompressionCodecFactory {

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        return new Codec(codec);
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new Codec(codec);
    }

    @Override
    public void release() {}

    private record Codec(CompressionCodecName name) implements BytesInputCompressor, BytesInputDecompressor {
        @Override
        public BytesInput compress(BytesInput page) throws IOException {
            io.airlift.compress.Compressor compressor =
                    switch (name) {
                        case SNAPPY -> new io.airlift.compress.snappy.SnappyCompressor();
                        default -> throw new IllegalArgumentException(name + " is not written");
                    };
            byte[] plain = bytes(page);
            byte[] packed = new byte[compressor.maxCompressedLength(plain.length)];
            return BytesInput.from(packed, 0, compressor.compress(plain, 0, plain.length, packed, 0, packed.length));
        }

        @Override
        public BytesInput decompress(BytesInput page, int size) throws IOException {
            if (name == CompressionCodecName.UNCOMPRESSED) {
                return page;
            } else if (size > Runtime.getRuntime().maxMemory() / 4) {
                throw new InvalidInputException(
                        "one of its pages is too large for the heap; write it with smaller pages");
            }
            byte[] plain = new byte[size];
            if (size > 0 && unpack(bytes(page), plain) != size) {
                throw new IOException("a page is shorter than its header says");
            }
            return BytesInput.from(plain);
        }

        private int unpack(byte[] packed, byte[] plain) throws IOException {
            if (name == CompressionCodecName.GZIP) {
                try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
                    return in.readNBytes(plain, 0, plain.length);
                }
            }
            io.airlift.compress.Decompressor decompressor =
                    switch (name) {
                        case SNAPPY -> new io.airlift.compress.snappy.SnappyDecompressor();
                        case ZSTD -> new io.airlift.compress.zstd.ZstdDecompressor();
                        case LZ4_RAW -> new io.airlift.compress.lz4.Lz4Decompressor();
                        default ->
                            throw new InvalidInputException("it is compressed with " + name
                                    + ", which is not read; write it with Snappy, gzip or zstd");
                    };
            return decompressor.decompress(packed, 0, packed.length, plain, 0, plain.length);
        }

        @Override
        public void decompress(ByteBuffer in, int packedSize, ByteBuffer out, int size) throws IOException {
            byte[] packed = new byte[packedSize];
            in.get(packed);
            out.put(bytes(decompress(BytesInput.from(packed), size)));
        }

        private static byte[] bytes(BytesInput page) throws IOException {
            ByteArrayOutputStream out = new ByteArrayOutputStream(Math.toIntExact(page.size()));
            page.writeAllTo(out);
            return out.toByteArray();
        }

        @Override
        public CompressionCodecName getCodecName() {
            return name;
        }

        @Override
        public void release() {}
    }
}
