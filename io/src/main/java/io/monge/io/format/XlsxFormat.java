package io.monge.io.format;

import io.monge.io.spi.FileFormat;
import io.monge.io.spi.Source;
import java.io.IOException;

/** Excel workbooks. Their libraries are loaded only when one is read. */
final class XlsxFormat implements FileFormat {

    @Override
    public String name() {
        return ".xlsx";
    }

    @Override
    public boolean recognizes(byte[] start, String fileName) {
        return Bytes.startsWith(start, 'P', 'K', 3, 4);
    }

    @Override
    public void read(Source source) throws IOException {
        Workbook.read(source);
    }
}
