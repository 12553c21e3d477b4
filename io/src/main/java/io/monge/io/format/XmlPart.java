package io.monge.io.format;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A walk through one XML part of a workbook. A part that the workbook lacks has no elements. */
final class XmlPart implements Closeable {
    private final InputStream in;
    private final XMLStreamReader xml;

    XmlPart(ZipFile zip, String name) throws IOException {
        ZipArchiveEntry entry = zip.getEntry(name);
        in = entry == null
                ? new ByteArrayInputStream("<none/>".getBytes(StandardCharsets.UTF_8))
                : zip.getInputStream(entry);
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            xml = factory.createXMLStreamReader(in);
        } catch (XMLStreamException e) {
            throw damaged(e);
        }
    }

    /** Moves to the next element, unless the enclosing one of the given name, or the part, ends first. */
    boolean nextWithin(String parent) throws IOException {
        try {
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    return true;
                } else if (event == XMLStreamConstants.END_ELEMENT && is(parent)) {
                    return false;
                }
            }
            return false;
        } catch (XMLStreamException e) {
            throw damaged(e);
        }
    }

    /** Moves to the next element of a name, if there is one. */
    boolean find(String name) throws IOException {
        while (nextWithin("")) {
            if (is(name)) {
                return true;
            }
        }
        return false;
    }

    boolean is(String name) {
        return xml.getLocalName().equals(name);
    }

    /** An attribute in any namespace; empty if it is absent. */
    String attribute(String name) {
        return Objects.toString(xml.getAttributeValue(null, name), "");
    }

    boolean flag(String name) {
        return attribute(name).equals("1") || attribute(name).equals("true");
    }

    String text() throws IOException {
        try {
            return xml.getElementText();
        } catch (XMLStreamException e) {
            throw damaged(e);
        }
    }

    /** The runs of a string, without its phonetic guide. */
    String richText() throws IOException {
        String element = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        while (nextWithin(element)) {
            phonetic |= is("rPh");
            if (is("t") && !phonetic) {
                text.append(text());
            }
        }
        return text.toString().replace("_x000D_", "");
    }

    private static IOException damaged(XMLStreamException cause) {
        return new IOException("it is not a sound workbook: its XML is damaged", cause);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
