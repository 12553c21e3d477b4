package io.monge.io.format;

import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How a camera was held, by its EXIF number from 1 to 8. Viewers turn the stored pixels accordingly. */
record Orientation(int code) {
    private static final int TAG = 0x112;
    private static final int PNG_EXIF = 0x65584966;

    /** That of a JPEG or PNG file. As in viewers, a file with damaged metadata is taken as it is stored. */
    static Orientation of(byte[] file) {
        try {
            int start = file[0] == (byte) 0xff ? exifOfJpeg(ByteBuffer.wrap(file)) : exifOfPng(ByteBuffer.wrap(file));
            int code = start < 0
                    ? 1
                    : tag(ByteBuffer.wrap(file, start, file.length - start).slice());
            return new Orientation(code >= 1 && code <= 8 ? code : 1);
        } catch (IndexOutOfBoundsException e) {
            return new Orientation(1);
        }
    }

    /** Walks the segments before the scan, to the APP1 that starts with "Exif". */
    private static int exifOfJpeg(ByteBuffer file) {
        int at = 2;
        while (file.get(at) == (byte) 0xff && file.get(at + 1) != (byte) 0xda) {
            if (file.get(at + 1) == (byte) 0xe1 && file.getInt(at + 4) == 0x45786966) {
                return at + 10;
            }
            at += file.get(at + 1) == (byte) 0xff ? 1 : 2 + file.getChar(at + 2);
        }
        return -1;
    }

    private static int exifOfPng(ByteBuffer file) {
        for (int at = 8; at + 12 <= file.limit() && file.getInt(at) >= 0; at += 12 + file.getInt(at)) {
            if (file.getInt(at + 4) == PNG_EXIF) {
                return at + 8;
            }
        }
        return -1;
    }

    private static int tag(ByteBuffer tiff) {
        tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int directory = tiff.getInt(4);
        for (int k = 0; k < tiff.getChar(directory); k++) {
            int entry = directory + 2 + 12 * k;
            if (tiff.getChar(entry) == TAG) {
                return tiff.getChar(entry + 2) == 4 ? tiff.getInt(entry + 8) : tiff.getChar(entry + 8);
            }
        }
        return 1;
    }

    /** The image as it is meant to be seen, with its samples unchanged. */
    BufferedImage upright(BufferedImage stored) {
        if (code == 1) {
            return stored;
        }
        boolean transposed = code >= 5;
        boolean fromRight = code == 2 || code == 3 || code == 7 || code == 8;
        boolean fromBottom = code == 3 || code == 4 || code == 6 || code == 7;
        int width = stored.getWidth();
        int height = stored.getHeight();
        var turned = stored.getRaster()
                .createCompatibleWritableRaster(transposed ? height : width, transposed ? width : height);
        int[] samples = new int[turned.getNumBands()];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                stored.getRaster().getPixel(fromRight ? width - 1 - x : x, fromBottom ? height - 1 - y : y, samples);
                turned.setPixel(transposed ? y : x, transposed ? x : y, samples);
            }
        }
        return new BufferedImage(stored.getColorModel(), turned, stored.isAlphaPremultiplied(), null);
    }
}
