package io.monge.io.format;

import io.monge.api.InvalidInputException;
import io.monge.io.spi.FileFormat;
import io.monge.io.spi.Source;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** NumPy's {@code .npy}, versions 1 to 3. */
final class NpyFormat implements FileFormat {
    private static final int LONGEST_HEADER = 1 << 20;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([A-Za-z])([0-9]{0,4})");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([0-9L,\\s]{0,800})\\)");

    @Override
    public String name() {
        return ".npy";
    }

    @Override
    public boolean recognizes(byte[] start, String fileName) {
        return Bytes.startsWith(start, 0x93, 'N', 'U', 'M', 'P', 'Y');
    }

    @Override
    public void read(Source source) throws IOException {
        read(source.stream(), source);
    }

    /** Reads one array from a stream of its own, such as an archive's member. */
    static void read(InputStream in, Source source) throws IOException {
        String header = header(new DataInputStream(in));
        Matcher type = TYPE.matcher(header);
        Matcher order = ORDER.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!order.find() || !shape.find()) {
            throw new InvalidInputException("its .npy header is damaged; save it again with numpy.save");
        } else if (!type.find()) {
            throw new InvalidInputException("it is a structured array; save a plain array of numbers");
        } else if (type.group(2).equals("O")) {
            throw new InvalidInputException(
                    "it holds pickled objects, which are never read; convert the array with astype(float)");
        }
        BinaryArray array = new BinaryArray(
                type.group(2).charAt(0),
                type.group(3).isEmpty() ? 0 : Integer.parseInt(type.group(3)),
                type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        if (!array.isSupported()) {
            throw new InvalidInputException("its type '" + type.group(2) + type.group(3)
                    + "' is not a real number; convert the array with astype(float)");
        }
        long[] lengths = Pattern.compile("[0-9]+")
                .matcher(shape.group(1))
                .results()
                .mapToLong(digits -> (long) Double.parseDouble(digits.group()))
                .toArray();
        array.read(lengths, order.group(1).equals("True"), in, source);
    }

    private static String header(DataInputStream in) throws IOException {
        in.skipNBytes(6);
        int major = in.readUnsignedByte();
        int minor = in.readUnsignedByte();
        if (major < 1 || major > 3) {
            throw new InvalidInputException(
                    "it is .npy version " + major + "." + minor + "; save it as version 1, 2 or 3");
        }
        int length = major == 1
                ? Short.toUnsignedInt(Short.reverseBytes(in.readShort()))
                : Integer.reverseBytes(in.readInt());
        if (length < 0 || length > LONGEST_HEADER) {
            throw new InvalidInputException(
                    "its .npy header claims to be over 1 MB long; save it again with numpy.save");
        }
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
