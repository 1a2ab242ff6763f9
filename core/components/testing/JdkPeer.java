import java.io.*;
import java.nio.charset.StandardCharsets;
import java.text.BreakIterator;
import java.util.*;
import java.util.regex.*;

/** Answers each line of standard input with begin and end offsets. A line is tab-separated, URL-encoded fields. */
public class JdkPeer {
  public static void main(String[] arguments) throws IOException {
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var out = new PrintWriter(new BufferedOutputStream(System.out));
    for (String line; (line = in.readLine()) != null; ) {
      var fields = Arrays.stream(line.split("\t", -1)).map(f -> java.net.URLDecoder.decode(f, StandardCharsets.UTF_8)).toList();
      out.println(switch (arguments[0]) {
        case "tokens" -> pieces(BreakIterator.getWordInstance(Locale.US), fields.get(0));
        case "sentences" -> pieces(BreakIterator.getSentenceInstance(Locale.US), fields.get(0));
        default -> matches(fields.get(0), fields.subList(1, fields.size()));
      });
    }
    out.flush();
  }

  static List<Integer> pieces(BreakIterator breaks, String text) {
    var offsets = new ArrayList<Integer>();
    breaks.setText(text);
    for (int begin = 0, end; (end = breaks.next()) != BreakIterator.DONE; begin = end) {
      if (!text.substring(begin, end).isBlank()) offsets.addAll(List.of(begin, end));
    }
    return offsets;
  }

  /** The matches in each text, or null for a pattern that Java refuses. */
  static List<List<Integer>> matches(String source, List<String> texts) {
    try {
      var pattern = Pattern.compile(source);
      return texts.stream()
          .map(text -> pattern.matcher(text).results().flatMap(m -> List.of(m.start(), m.end()).stream()).toList())
          .toList();
    } catch (PatternSyntaxException refusal) {
      return null;
    }
  }
}
