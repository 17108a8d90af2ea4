package io.github.unflat.workbench.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import com.google.common.io.ByteSource;
import com.google.common.net.InetAddresses;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lets in only this server's own pages and plain clients, and sets the protective headers. */
public final class RequestGate implements Handler {
  private static final String POLICY_HEADER = "Content-Security-Policy";

  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self';"
          + " frame-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
  private static final Pattern OWN_POLICY =
      Pattern.compile("http-equiv=\"Content-Security-Policy\"\\s+content=\"([ !#-~]+)\"");
  private static final Pattern HOST = Pattern.compile("(\\[[^]]+]|[^:]+)(:\\d+)?");

  private final Set<String> names = new HashSet<>(Set.of("localhost"));
  private final boolean loopbackOnly;

  public RequestGate(Settings settings) {
    names.addAll(settings.hostNames());
    names.add(settings.host().toLowerCase(Locale.ROOT));
    loopbackOnly = isLoopback(settings.host());
  }

  public static boolean isLoopback(String host) {
    return host.equals("localhost")
        || (InetAddresses.isInetAddress(host) && InetAddresses.forString(host).isLoopbackAddress());
  }

  /**
   * Lets a rendered page run its own style and script. It names their hashes before any of the
   * user's text. A page that does not stays under the server's policy.
   */
  public static void admit(Context request, ByteSource page, String framedBy) throws IOException {
    Matcher own = OWN_POLICY.matcher(page.slice(0, 1000).asCharSource(UTF_8).read());
    if (own.find()) {
      request.header(
          POLICY_HEADER, own.group(1).replace("&#39;", "'") + "; frame-ancestors " + framedBy);
    }
  }

  @Override
  public void handle(Context request) {
    request.header(POLICY_HEADER, POLICY);
    request.header("X-Content-Type-Options", "nosniff");
    request.header("Referrer-Policy", "same-origin");
    request.header("Cross-Origin-Resource-Policy", "same-origin");
    request.header("Cache-Control", "no-store");
    String host = Strings.nullToEmpty(request.header("Host")).toLowerCase(Locale.ROOT);
    if (!isOurs(host)) {
      throw new RefusedRequest(
          HttpStatus.FORBIDDEN,
          "This server does not answer to that host name. Start it with --allow-host NAME to permit it.");
    }
    String origin = request.header("Origin");
    boolean foreignOrigin =
        origin != null
            && !origin.equalsIgnoreCase("http://" + host)
            && !origin.equalsIgnoreCase("https://" + host);
    // A browser names no origin when another site embeds us, but it tells so in these headers.
    String site = Strings.nullToEmpty(request.header("Sec-Fetch-Site"));
    boolean embedded =
        site.endsWith("-site") && !"document".equals(request.header("Sec-Fetch-Dest"));
    if (foreignOrigin || embedded) {
      throw new RefusedRequest(
          HttpStatus.FORBIDDEN, "This server takes no requests from other sites.");
    }
  }

  /** Anyone can point a name at this machine, so names must be known. Addresses cannot lie. */
  private boolean isOurs(String host) {
    Matcher parts = HOST.matcher(host);
    if (!parts.matches()) {
      return false;
    }
    String name = parts.group(1);
    return names.contains(name)
        || (InetAddresses.isUriInetAddress(name)
            && (!loopbackOnly || InetAddresses.forUriString(name).isLoopbackAddress()));
  }
}
