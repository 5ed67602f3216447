package org.barsplines.data.internal.xlsx;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.barsplines.core.InvalidInputException;

/** A cursor over the elements of one part. Names are taken without their namespace, so the strict form reads too. */
final class Xml implements Closeable {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final InputStream in;
    private final XMLStreamReader reader;

    Xml(InputStream in) throws IOException {
        this.in = in;
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        // Otherwise damage would surface later, as an unchecked exception.
        factory.setProperty("com.ctc.wstx.lazyParsing", false);
        try {
            reader = factory.createXMLStreamReader(in);
        } catch (XMLStreamException e) {
            in.close();
            throw damaged();
        }
    }

    static InvalidInputException damaged() {
        return new InvalidInputException("the workbook is cut short or damaged");
    }

    /** Moves to the next element, however deep. Returns false on leaving the named one, or at the end. */
    boolean advanceWithin(String parent) {
        try {
            while (reader.hasNext()) {
                int event = reader.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    return true;
                }
                if (event == XMLStreamConstants.END_ELEMENT && name().equals(parent)) {
                    return false;
                }
            }
            return false;
        } catch (XMLStreamException e) {
            throw damaged();
        }
    }

    boolean advanceTo(String name) {
        while (advanceWithin("")) {
            if (name().equals(name)) {
                return true;
            }
        }
        return false;
    }

    String name() {
        return reader.getLocalName();
    }

    /** Empty if it is absent. */
    String attribute(String name) {
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (reader.getAttributeLocalName(i).equals(name)) {
                return reader.getAttributeValue(i);
            }
        }
        return "";
    }

    boolean isSet(String name) {
        return attribute(name).matches("1|true");
    }

    String text() {
        try {
            return reader.getElementText();
        } catch (XMLStreamException e) {
            throw damaged();
        }
    }

    /** Joins the runs of the current string, without its guide to pronunciation. */
    String richText() {
        String parent = name();
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        while (advanceWithin(parent)) {
            phonetic |= name().equals("rPh");
            if (name().equals("t") && !phonetic) {
                text.append(text());
            }
        }
        return text.indexOf("_x") < 0
                ? text.toString()
                : ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
