package io.github.unflat.source;

import static io.github.unflat.source.Stub.ONE_ROW;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.hash.Hashing;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.table.Rows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Addresses, replies and logins as real endpoints have them. */
class EndpointHabitsTest {
  private static final String QUERY = "SELECT ?s { ?s ?p ?o }";
  private Stub stub;

  @BeforeEach
  void start() throws IOException {
    stub = new Stub();
  }

  @AfterEach
  void stop() {
    stub.close();
  }

  private Rows select() {
    return Source.endpoint(stub.url()).select(QUERY);
  }

  @Test
  void queryInAnAddressIsDroppedWithARemark() {
    stub.then(200, ONE_ROW);
    List<Note> remarks = new ArrayList<>();
    Source.builder()
        .onRemark(remarks::add)
        .endpoint(stub.url() + "?query=ASK+%7B%7D&infer=false&format=text%2Fhtml")
        .select(QUERY);
    assertThat(stub.requests.get(0).address())
        .contains("infer=false")
        .doesNotContain("ASK", "html");
    assertThat(stub.requests.get(0).query()).startsWith(QUERY);
    assertThat(remarks.toString()).contains("query");
  }

  @Test
  void parametersOfTheAddressSurviveAPost() {
    stub.then(200, ONE_ROW);
    Source.endpoint(stub.url() + "?default-graph-uri=urn%3Ag")
        .select(QUERY + " #" + "x".repeat(5000));
    Stub.Request request = stub.requests.get(0);
    assertThat(request.method()).isEqualTo("POST");
    assertThat(request.body()).contains("default-graph-uri=urn%3Ag");
  }

  @Test
  void charsetOfTheReplyIsObeyed() {
    stub.then(
        200,
        "?s\n\"Ã©\"\n".getBytes(ISO_8859_1),
        "Content-Type",
        "text/tab-separated-values; charset=ISO-8859-1");
    assertThat(select().get(0, 0).getLiteralLexicalForm()).isEqualTo("Ã©");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Service is down for maintenance",
        "Sorry, we are closed.\nCome back later, please.\n",
        "OK"
      })
  void proseIsNoResult(String prose) {
    stub.then(200, prose, "Content-Type", "text/plain");
    assertThatThrownBy(this::select)
        .isInstanceOf(UnflatException.class)
        .hasMessageContaining(prose.substring(0, 2));
  }

  @Test
  void blazegraphsSyntaxErrorIsNoTimeOut() {
    stub.then(
        400,
        """
        SPARQL-QUERY: queryStr=SELECT ?s { ?s ?p ?o }
        java.util.concurrent.ExecutionException: org.openrdf.query.MalformedQueryException: Encountered "}" at line 1.
        \tat java.util.concurrent.FutureTask.report(FutureTask.java:122)
        """);
    assertThatThrownBy(this::select)
        .hasMessageContaining("Encountered \"}\" at line 1")
        .message()
        .doesNotContain("timed out", "time-out");
  }

  @Test
  void qleversTimeOutIsNotAskedForAgain() {
    stub.then(
        429,
        "{\"exception\": \"Operation timed out. Last operation: Sort\", \"status\": \"ERROR\"}");
    assertThatThrownBy(this::select).hasMessageContaining("Last operation: Sort");
    assertThat(stub.requests).hasSize(1);
  }

  @Test
  void hostWithAnUnderscoreGetsATrueMessage() {
    assertThatThrownBy(() -> Source.endpoint("http://my_store.invalid:3030/data"))
        .hasMessageContaining("underscore");
  }

  @Test
  @SuppressWarnings("deprecation")
  void digestChallengeIsAnswered() {
    stub.then(401, "", "WWW-Authenticate", "Digest realm=\"r\", nonce=\"n\", algorithm=MD5")
        .then(200, ONE_ROW);
    assertThat(
            Source.builder()
                .basicCredentials("u", "secret")
                .endpoint(stub.url())
                .select(QUERY)
                .size())
        .isOne();
    Stub.Request second = stub.requests.get(1);
    UnaryOperator<String> md5 = text -> Hashing.md5().hashString(text, UTF_8).toString();
    assertThat(second.headers().getFirst("Authorization"))
        .contains(
            md5.apply(md5.apply("u:r:secret") + ":n:" + md5.apply("GET:" + second.address())));
  }

  @Test
  void digestChallengeWithoutAPasswordSaysWhatIsWanted() {
    stub.then(401, "", "WWW-Authenticate", "Digest realm=\"r\", nonce=\"n\"");
    assertThatThrownBy(this::select).hasMessageContaining("Digest");
  }
}
