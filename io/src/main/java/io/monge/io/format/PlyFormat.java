package io.monge.io.format;

import io.monge.io.spi.FileFormat;
import io.monge.io.spi.Source;
import java.io.IOException;

/** The vertices of a PLY mesh or point cloud. */
final class PlyFormat implements FileFormat {

    @Override
    public String name() {
        return "PLY";
    }

    @Override
    public boolean recognizes(byte[] start, String fileName) {
        return Bytes.startsWith(start, 'p', 'l', 'y')
                && Bytes.text(start).matches("(?s)ply\\s+(format|comment|obj_info) .*");
    }

    @Override
    public void read(Source source) throws IOException {
        new PlyVertices(source).read();
    }
}
