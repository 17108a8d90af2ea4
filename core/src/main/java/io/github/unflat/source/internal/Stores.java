package io.github.unflat.source.internal;

import com.google.common.base.Throwables;
import com.google.common.primitives.Longs;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Decoding;
import io.github.unflat.internal.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.system.Txn;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.sys.DatabaseOps;
import org.apache.jena.tdb2.sys.TDBInternal;

/** Opens and fills TDB2 stores. */
public final class Stores {
  // Jena gives one dataset for each folder, so it is released when its last user is done.
  private static final Map<DatasetGraph, Integer> USERS = new IdentityHashMap<>();

  private Stores() {}

  public static DatasetGraph open(Path folder) {
    if (!isStore(folder)) {
      throw UnflatException.at(
          folder.toString(),
          0,
          0,
          "there is no TDB2 store here. Make one with: unflat load --store DIR FILE.");
    }
    return connect(folder);
  }

  public static synchronized void close(DatasetGraph store) {
    if (USERS.containsKey(store) && USERS.merge(store, -1, Integer::sum) == 0) {
      USERS.remove(store);
      TDBInternal.expel(store);
    }
  }

  public static long load(Path folder, List<Path> files, RdfFiles reader) {
    for (Path file : files) {
      if (!Files.exists(file)) {
        throw Decoding.failure(file.toString(), new NoSuchFileException(file.toString()));
      }
    }
    if (Files.exists(folder)
        && !isStore(folder)
        && (!Files.isDirectory(folder)
            || entries(folder).anyMatch(name -> !name.equals("tdb.lock")))) {
      throw UnflatException.at(
          folder.toString(),
          0,
          0,
          "holds something other than a TDB2 store. Name a new or empty folder.");
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new UnflatException(
          folder + ": the folder cannot be made. Check the path and its permissions.", e);
    }
    DatasetGraph store = connect(folder);
    try {
      return Txn.calculateWrite(
          store,
          () -> {
            long count = 0;
            for (Path file : files) {
              count =
                  reader.parse(
                      file, LabelToNode.createScopeByDocumentHash(), writer(store, folder), count);
            }
            return count;
          });
    } catch (JenaException | AtlasException | InternalError e) {
      throw failure(folder.toString(), e);
    } finally {
      close(store);
    }
  }

  private static synchronized DatasetGraph connect(Path folder) {
    try {
      DatasetGraph store = DatabaseMgr.connectDatasetGraph(folder.toString());
      if (!USERS.containsKey(store) && lacksTerms(folder)) {
        TDBInternal.expel(store);
        throw new IOException("its file of terms is shorter than it was written");
      }
      USERS.merge(store, 1, Integer::sum);
      return store;
    } catch (IOException | RuntimeException e) {
      throw failure(folder.toString(), e);
    }
  }

  /** Jena reads a term beyond the end of its file as unbound, without a word. */
  private static boolean lacksTerms(Path folder) throws IOException {
    Path data = DatabaseOps.findStorageLocation(folder);
    byte[] written = Files.readAllBytes(data.resolve("nodes-data.bdf"));
    return written.length >= Long.BYTES
        && Files.size(data.resolve("nodes-data.obj")) < Longs.fromByteArray(written);
  }

  /** Tells a failure to write from the parser's own, which would blame the file that is read. */
  private static StreamRDF writer(DatasetGraph store, Path folder) {
    return new StreamRDFBase() {
      @Override
      public void triple(Triple triple) {
        quad(Quad.create(Quad.defaultGraphIRI, triple));
      }

      @Override
      public void quad(Quad quad) {
        try {
          store.add(quad);
        } catch (JenaException | AtlasException e) {
          throw failure(folder.toString(), e);
        }
      }

      @Override
      public void prefix(String prefix, String iri) {
        StreamRDFLib.dataset(store).prefix(prefix, iri);
      }
    };
  }

  /** Whether a failure arose in the code that reads and writes a store's files. */
  static boolean isOfStore(Throwable failure) {
    return Throwables.getCausalChain(failure).stream()
        .flatMap(cause -> Arrays.stream(cause.getStackTrace()).limit(1))
        .anyMatch(frame -> frame.getClassName().matches("org\\.apache\\.jena\\.(dboe|tdb2)\\..*"));
  }

  static UnflatException failure(String store, Throwable failure) {
    String all = Throwables.getCausalChain(failure).toString();
    String first = Wording.trim(String.valueOf(Throwables.getRootCause(failure).getMessage()), 200);
    String cause;
    if (all.contains("Failed to get a lock")) {
      cause = "another process is using the store. Wait for it to end.";
    } else if (all.matches(
        "(?s).*(No space left|quota exceeded|File too large|unsafe memory access).*")) {
      // A mapped file that cannot grow shows as a fault of memory access.
      cause =
          "the disk is full, so nothing was added to the store. Free some space, and load again.";
    } else if (all.matches("(?s).*(Permission denied|AccessDenied|Read-only).*")) {
      cause =
          "the store cannot be written, which even a query needs for its lock. Check its permissions.";
    } else {
      cause = "the store is damaged (" + first + "). Load its data again, into a new folder.";
    }
    return new UnflatException(store + ": " + cause, failure);
  }

  private static boolean isStore(Path folder) {
    return entries(folder).anyMatch(name -> name.matches("Data-\\d+"));
  }

  private static Stream<String> entries(Path folder) {
    return Stream.ofNullable(folder.toFile().list()).flatMap(Arrays::stream);
  }
}
