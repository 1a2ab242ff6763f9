import java.io.*;
import java.util.Arrays;
import org.apache.uima.UIMAFramework;
import org.apache.uima.cas.CAS;
import org.apache.uima.cas.impl.XmiCasDeserializer;
import org.apache.uima.util.*;

/** Apache UIMA reads a folder of XMI files into one CAS after another, and prints how many annotations they hold. */
public class ReadXmi {
  public static void main(String[] arguments) throws Exception {
    var descriptor = new XMLInputSource(new File(arguments[0], "typesystem.xml"));
    CAS cas = CasCreationUtils.createCas(UIMAFramework.getXMLParser().parseTypeSystemDescription(descriptor), null, null);
    File[] files = new File(arguments[0]).listFiles((folder, name) -> name.endsWith(".xmi"));
    Arrays.sort(files);
    long annotations = 0;
    for (File file : files) {
      try (var in = new BufferedInputStream(new FileInputStream(file), 1 << 16)) {
        XmiCasDeserializer.deserialize(in, cas);
      }
      annotations += cas.getAnnotationIndex().size();
    }
    System.out.println(annotations);
  }
}
