import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.Callable;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.*;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.queries.intervals.*;
import org.apache.lucene.search.*;
import org.apache.lucene.store.FSDirectory;

/**
 * Indexes the corpus that search.bench.mjs has written, with annotations as start and end markers, and times queries.
 * Arguments: the corpus, a folder for the index, the rounds of indexing, the milliseconds for a query, and the queries.
 */
public class LuceneSearch {
  /** Each entry is a position, a begin, an end, and the number of a marker, or -1 for a token. */
  record Mail(String name, char[] text, int[] entries) {}

  static String[] markers;

  static final class Entries extends TokenStream {
    final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    final PositionIncrementAttribute increment = addAttribute(PositionIncrementAttribute.class);
    final OffsetAttribute offset = addAttribute(OffsetAttribute.class);
    Mail mail;
    int at;

    @Override
    public boolean incrementToken() {
      int[] entries = mail.entries;
      if (at == entries.length) return false;
      clearAttributes();
      int begin = entries[at + 1], end = entries[at + 2], marker = entries[at + 3];
      if (marker >= 0) {
        term.append(markers[marker]);
      } else {
        char[] buffer = term.resizeBuffer(end - begin);
        for (int i = begin; i < end; i++) buffer[i - begin] = Character.toLowerCase(mail.text[i]);
        term.setLength(end - begin);
      }
      increment.setPositionIncrement(entries[at] - (at == 0 ? -1 : entries[at - 4]));
      offset.setOffset(begin, end);
      at += 4;
      return true;
    }
  }

  static String readText(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_16LE);
  }

  static List<Mail> read(String file) throws IOException {
    try (var in = new DataInputStream(new BufferedInputStream(new FileInputStream(file)))) {
      markers = readText(in).split(" ");
      var mails = new ArrayList<Mail>();
      for (int count = in.readInt(); count > 0; count--) {
        var mail = new Mail(readText(in), readText(in).toCharArray(), new int[in.readInt()]);
        for (int i = 0; i < mail.entries.length; i++) mail.entries[i] = in.readInt();
        mails.add(mail);
      }
      return mails;
    }
  }

  static void index(List<Mail> mails, Path folder) throws IOException {
    var type = new FieldType();
    type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    var config = new IndexWriterConfig().setOpenMode(IndexWriterConfig.OpenMode.CREATE).setRAMBufferSizeMB(128);
    try (var directory = FSDirectory.open(folder); var writer = new IndexWriter(directory, config)) {
      var entries = new Entries();
      for (Mail mail : mails) {
        entries.mail = mail;
        entries.at = 0;
        writer.addDocument(List.of(new StoredField("name", mail.name), new Field("text", entries, type)));
      }
      writer.commit();
    }
  }

  /** The ways to put a query to Lucene. */
  static List<Query> forms(String query) {
    if (query.startsWith("\"")) return List.of(new PhraseQuery("text", query.replace("\"", "").split(" ")));
    if (!query.startsWith("<")) return List.of(new TermQuery(new Term("text", query)));
    String[] parts = query.split("[<>]");
    String tag = parts[1];
    // Ordered intervals cannot share a position, so an annotation of one token has a marker of its own.
    var spans = Intervals.or(
        Intervals.term("<" + tag + "/>"),
        Intervals.ordered(Intervals.term("<" + tag + ">"), Intervals.term("</" + tag + ">")));
    var word = Intervals.term(parts[2]);
    return List.of(
        new IntervalQuery("text", Intervals.containing(spans, word)),
        new IntervalQuery("text", Intervals.containedBy(word, spans)));
  }

  /** The median milliseconds of the later half of the calls that fit into the time. */
  static double time(Callable<Long> search, long milliseconds) throws Exception {
    var times = new ArrayList<Long>();
    for (long until = System.nanoTime() + milliseconds * 1_000_000; System.nanoTime() < until; ) {
      long start = System.nanoTime();
      search.call();
      times.add(System.nanoTime() - start);
    }
    var later = times.subList(times.size() / 2, times.size());
    Collections.sort(later);
    return later.get(later.size() / 2) / 1e6;
  }

  /** Lucene has two ways to the top 10 and an exact count. The quicker one is taken. */
  static double time(IndexSearcher searcher, Query query, long milliseconds) throws Exception {
    var counting = new TopScoreDocCollectorManager(10, Integer.MAX_VALUE);
    Callable<Long> together = () -> searcher.search(query, counting).totalHits.value;
    Callable<Long> apart = () -> {
      searcher.search(query, 10);
      return (long) searcher.count(query);
    };
    return Math.min(time(together, milliseconds), time(apart, milliseconds));
  }

  static long cpuNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }

  public static void main(String[] args) throws Exception {
    var mails = read(args[0]);
    var folder = Path.of(args[1]);
    var seconds = new ArrayList<Double>();
    var cpuSeconds = new ArrayList<Double>();
    for (int round = Integer.parseInt(args[2]); round > 0; round--) {
      long start = System.nanoTime(), cpu = cpuNanos();
      index(mails, folder);
      seconds.add((System.nanoTime() - start) / 1e9);
      cpuSeconds.add((cpuNanos() - cpu) / 1e9);
    }
    long bytes = 0;
    for (File file : folder.toFile().listFiles()) bytes += file.length();
    var searcher = new IndexSearcher(DirectoryReader.open(FSDirectory.open(folder)));
    searcher.setQueryCache(null);
    String[] sources = Arrays.copyOfRange(args, 4, args.length);
    double[] best = new double[sources.length];
    Arrays.fill(best, Double.MAX_VALUE);
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < sources.length; i++) {
        for (Query query : forms(sources[i])) best[i] = Math.min(best[i], time(searcher, query, Long.parseLong(args[3])));
      }
    }
    var results = new ArrayList<String>();
    for (int i = 0; i < sources.length; i++) {
      results.add("{\"total\":" + searcher.count(forms(sources[i]).get(0)) + ",\"ms\":" + best[i] + "}");
    }
    System.out.println("{\"seconds\":" + seconds + ",\"cpuSeconds\":" + cpuSeconds + ",\"bytes\":" + bytes + ",\"queries\":" + results + "}");
  }
}
