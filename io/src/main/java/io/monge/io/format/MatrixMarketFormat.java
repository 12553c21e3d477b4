package io.monge.io.format;

import io.monge.io.spi.FileFormat;
import io.monge.io.spi.Source;
import java.io.IOException;
import java.util.List;

/** NIST's Matrix Market. */
final class MatrixMarketFormat implements FileFormat {
    private static final String BANNER = "%%MatrixMarket";

    @Override
    public String name() {
        return "Matrix Market";
    }

    @Override
    public boolean recognizes(byte[] start, String fileName) {
        return Bytes.text(start).regionMatches(true, 0, BANNER, 0, BANNER.length());
    }

    @Override
    public void read(Source source) throws IOException {
        source.acceptArray(MatrixMarketParser.read(source), List.of());
    }
}
