import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import org.apache.uima.*;
import org.apache.uima.analysis_component.CasAnnotator_ImplBase;
import org.apache.uima.cas.CAS;
import org.apache.uima.resource.*;
import org.apache.uima.util.*;

/** Answers each line of standard input, whose fields are separated by tabs, with one line. */
public class DescriptorPeer {
  public static class Idle extends CasAnnotator_ImplBase {
    public void process(CAS cas) {}
  }

  static XMLizable parse(String file) throws Exception {
    return UIMAFramework.getXMLParser().parse(new XMLInputSource(new File(file)));
  }

  /** What Apache UIMA has understood of a file. */
  static String rewrite(String file) throws Exception {
    StringWriter text = new StringWriter();
    parse(file).toXML(text);
    return text.toString().replaceAll("\\s*[\r\n]\\s*", " ");
  }

  static String checkSchema(String file) throws Exception {
    UIMAFramework.getXMLParser().enableSchemaValidation(true);
    try {
      parse(file);
      return "valid";
    } finally {
      UIMAFramework.getXMLParser().enableSchemaValidation(false);
    }
  }

  static String parameter(String file, String path, String group) throws Exception {
    ConfigurationManager values = UIMAFramework.produceAnalysisEngine((ResourceSpecifier) parse(file))
        .getUimaContextAdmin().getConfigurationManager();
    Object value = group.isEmpty() ? values.getConfigParameterValue(path) : values.getConfigParameterValue(path, group);
    if (!(value instanceof Object[])) return String.valueOf(value);
    StringJoiner items = new StringJoiner("|");
    for (Object item : (Object[]) value) items.add(item.toString());
    return items.toString();
  }

  static String answer(String[] fields) throws Exception {
    if (fields[0].equals("rewrite")) return rewrite(fields[1]);
    if (fields[0].equals("schema")) return checkSchema(fields[1]);
    return parameter(fields[1], fields[2], fields[3]);
  }

  public static void main(String[] arguments) throws Exception {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    PrintStream output = new PrintStream(System.out, true, "UTF-8");
    for (String line; (line = input.readLine()) != null; ) {
      try {
        output.println(answer(line.split("\t", -1)));
      } catch (Exception error) {
        output.println(("REFUSED " + line + ": " + error + " " + error.getCause()).replaceAll("\\s+", " "));
      }
    }
  }
}
