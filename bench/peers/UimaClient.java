import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.uima.UIMAFramework;
import org.apache.uima.analysis_engine.AnalysisEngine;
import org.apache.uima.cas.CAS;
import org.apache.uima.util.XMLInputSource;

/** SPECIFIER FOLDER PASSES: sends each text to a service, and prints each pass's seconds and annotations. */
public class UimaClient {
  public static void main(String[] args) throws Exception {
    List<String> texts = new ArrayList<>();
    for (Path file : (Iterable<Path>) Files.list(Path.of(args[1])).sorted()::iterator) texts.add(Files.readString(file));
    AnalysisEngine engine =
        UIMAFramework.produceAnalysisEngine(UIMAFramework.getXMLParser().parseResourceSpecifier(new XMLInputSource(args[0])));
    CAS cas = engine.newCAS();
    for (int pass = 0; pass < Integer.parseInt(args[2]); pass++) {
      long start = System.nanoTime();
      long annotations = 0;
      for (String text : texts) {
        cas.reset();
        cas.setDocumentText(text);
        cas.setDocumentLanguage("en");
        engine.process(cas);
        annotations += cas.getAnnotationIndex().size();
      }
      System.out.println((System.nanoTime() - start) / 1e9 + " " + annotations);
    }
    engine.destroy();
  }
}
