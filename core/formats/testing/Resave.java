import java.io.*;
import java.nio.file.*;
import org.apache.uima.UIMAFramework;
import org.apache.uima.cas.CAS;
import org.apache.uima.cas.SerialFormat;
import org.apache.uima.json.jsoncas2.*;
import org.apache.uima.json.jsoncas2.mode.OffsetConversionMode;
import org.apache.uima.util.*;

/**
 * Apache UIMA 3 reads a CAS and saves it again. Each line of the list holds a type system, an input and an output.
 * An output named like a.UTF_8.json gets that offset encoding, and one like a.BINARY.bin that format.
 */
public class Resave {
  public static void main(String[] arguments) throws Exception {
    for (String line : Files.readAllLines(Path.of(arguments[0]))) {
      String[] row = line.split("\t");
      try {
        var types = UIMAFramework.getXMLParser().parseTypeSystemDescription(new XMLInputSource(new File(row[0])));
        CAS cas = CasCreationUtils.createCas(types, null, null);
        load(cas, new File(row[1]));
        save(cas, new File(row[2]));
      } catch (Exception error) {
        System.out.println(row[1] + ": " + error);
      }
    }
  }

  static void load(CAS cas, File file) throws Exception {
    try (var in = new BufferedInputStream(new FileInputStream(file))) {
      if (file.getName().endsWith(".json")) new JsonCas2Deserializer().deserialize(in, cas);
      else XmlCasDeserializer.deserialize(in, cas);
    }
  }

  static void save(CAS cas, File file) throws Exception {
    String[] parts = file.getName().split("\\.");
    String variant = parts[parts.length - 2];
    try (var out = new BufferedOutputStream(new FileOutputStream(file))) {
      if (file.getName().endsWith(".json")) {
        var serializer = new JsonCas2Serializer();
        serializer.setOffsetConversionMode(OffsetConversionMode.valueOf(variant));
        serializer.serialize(cas, out);
      } else {
        CasIOUtils.save(cas, out, file.getName().endsWith(".bin") ? SerialFormat.valueOf(variant) : SerialFormat.XMI_1_1);
      }
    }
  }
}
