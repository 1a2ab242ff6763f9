import java.io.*;
import java.nio.file.*;
import java.util.*;
import org.apache.uima.*;
import org.apache.uima.analysis_component.*;
import org.apache.uima.analysis_engine.*;
import org.apache.uima.cas.*;
import org.apache.uima.cas.impl.XmiCasSerializer;
import org.apache.uima.cas.text.AnnotationFS;
import org.apache.uima.collection.*;
import org.apache.uima.flow.*;
import org.apache.uima.resource.*;
import org.apache.uima.util.*;

/** Components for the tests of the Java bridge. */
public class Parts {
  static void mark(CAS cas, int begin, int end, Object value) {
    Type type = cas.getTypeSystem().getType("test.Mark");
    AnnotationFS mark = cas.createAnnotation(type, begin, end);
    mark.setStringValue(type.getFeatureByBaseName("value"), String.valueOf(value));
    cas.addFsToIndexes(mark);
  }

  public static class Counter implements SharedResourceObject {
    String content;
    int uses;

    public void load(DataResource data) throws ResourceInitializationException {
      try (InputStream stream = data.getInputStream()) {
        content = new String(stream.readAllBytes(), "UTF-8");
      } catch (IOException error) {
        throw new ResourceInitializationException(error);
      }
    }
  }

  /** Marks the text with what the text asks for. */
  public static class Probe extends CasAnnotator_ImplBase {
    public void process(CAS cas) throws AnalysisEngineProcessException {
      try {
        mark(cas, 0, cas.getDocumentText().length(), answer(cas, cas.getDocumentText().split(" ")));
      } catch (Exception error) {
        throw new AnalysisEngineProcessException(error);
      }
    }

    Object answer(CAS cas, String[] words) throws Exception {
      switch (words[0]) {
        case "parameter":
          UimaContext context = getContext();
          Object value = words.length > 2 ? context.getConfigParameterValue(words[2], words[1]) : context.getConfigParameterValue(words[1]);
          return value instanceof Object[] ? Arrays.toString((Object[]) value) : value;
        case "property": return System.getProperty(words[1]);
        case "datapath": return getContext().getDataPath();
        case "setting": return getContext().getSharedSettingValue(words[1]);
        case "resource":
          Counter counter = (Counter) getContext().getResourceObject("Table");
          return counter.content + ++counter.uses;
        case "wants": return getResultSpecification().containsType(words[1], cas.getDocumentLanguage());
        case "first": return cas.getAnnotationIndex().iterator().get().getType().getName();
        case "index": return cas.getIndexRepository().getIndex(words[1]).iterator().get().toString().contains("zebra");
        case "translate": cas.createView("target").setDocumentText("translated"); return cas.getViewName();
        case "print": System.out.println("größe\0"); System.err.print("no line end"); return "printed";
        case "throw": mark(cas, 0, 1, "half done"); throw new IOException("outer", new IllegalStateException("no such luck"));
        case "exit": Runtime.getRuntime().halt(3); return null;
        case "hang": System.out.println("hanging " + ProcessHandle.current().pid()); Thread.sleep(600_000); return null;
        default: return ProcessHandle.current().pid();
      }
    }
  }

  public static class Saver extends CasAnnotator_ImplBase {
    public void process(CAS cas) throws AnalysisEngineProcessException {
      String file = (String) getContext().getConfigParameterValue("Word");
      if (file == null) return;
      try (OutputStream stream = new FileOutputStream(file)) {
        XmiCasSerializer.serialize(cas, stream);
      } catch (Exception error) {
        throw new AnalysisEngineProcessException(error);
      }
    }
  }

  public static class Splitter extends CasMultiplier_ImplBase {
    Iterator<String> parts;

    public void process(CAS cas) {
      parts = Arrays.asList(cas.getDocumentText().split("\\|")).iterator();
    }

    public boolean hasNext() {
      return parts.hasNext();
    }

    public AbstractCas next() {
      CAS output = getEmptyCAS();
      output.setDocumentText(parts.next());
      mark(output, 0, 1, "split");
      return output;
    }
  }

  public static class Collector extends CasConsumer_ImplBase {
    final List<String> seen = new ArrayList<>();

    public void processCas(CAS cas) {
      seen.add(cas.getDocumentText());
    }

    public void collectionProcessComplete(ProcessTrace trace) throws IOException {
      Files.write(Paths.get((String) getConfigParameterValue("Word")), seen);
    }
  }

  @SuppressWarnings("deprecation")
  public static class Numbers extends CollectionReader_ImplBase {
    int given;

    public boolean hasNext() {
      return given < 3;
    }

    public void getNext(CAS cas) throws CollectionException, IOException {
      if (getCasInitializer() == null) cas.setDocumentText("number " + ++given);
      else getCasInitializer().initializeCas(++given, cas);
    }

    public Progress[] getProgress() {
      return null;
    }

    public void close() throws IOException {
      String file = (String) getConfigParameterValue("Word");
      if (file != null) Files.writeString(Paths.get(file), "closed after " + given);
    }
  }

  /** Puts its word before what it is given. */
  @SuppressWarnings("deprecation")
  public static class Prefixer extends CasInitializer_ImplBase {
    Type mark;

    public void typeSystemInit(TypeSystem types) {
      mark = types.getType("test.Mark");
    }

    public void initializeCas(Object source, CAS cas) throws IOException {
      Object text = source instanceof InputStream ? new String(((InputStream) source).readAllBytes(), "UTF-8") : source;
      cas.setDocumentText(getConfigParameterValue("Word") + " " + text);
      mark(cas, 0, 1, mark.getShortName());
    }
  }

  /** Goes through the delegates in the reverse order of their keys until there are two marks, and past failures. */
  public static class Backwards extends CasFlowController_ImplBase {
    public Flow computeFlow(CAS cas) {
      TreeSet<String> keys = new TreeSet<>(getContext().getAnalysisEngineMetaDataMap().keySet());
      return new Rest(cas, keys);
    }

    static class Rest extends CasFlow_ImplBase {
      final CAS cas;
      final TreeSet<String> keys;

      Rest(CAS cas, TreeSet<String> keys) {
        this.cas = cas;
        this.keys = keys;
      }

      public Step next() {
        int marks = cas.getAnnotationIndex(cas.getTypeSystem().getType("test.Mark")).size();
        return keys.isEmpty() || marks >= 2 ? new FinalStep() : new SimpleStep(keys.pollLast());
      }

      public boolean continueOnFailure(String key, Exception failure) {
        return true;
      }

      protected Flow newCasProduced(CAS output, String producedBy) {
        return new Rest(output, new TreeSet<>(keys));
      }
    }
  }
}
