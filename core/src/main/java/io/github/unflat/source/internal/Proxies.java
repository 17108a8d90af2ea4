package io.github.unflat.source.internal;

import com.google.common.base.Splitter;
import com.google.common.net.InetAddresses;
import io.github.unflat.UnflatException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses a proxy by HTTPS_PROXY, HTTP_PROXY and NO_PROXY, or else by Java's own settings. */
final class Proxies extends ProxySelector {
  private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d+){3}|\\[::1]");
  private static final Pattern EXEMPTION = Pattern.compile("\\*?\\.?\\[?(.+?)]?(?:(?<!:):(\\d+))?");

  private final Map<String, String> environment;

  Proxies(Map<String, String> environment) {
    this.environment = environment;
  }

  /** The proxy that the environment names for an address. */
  Optional<URI> of(URI target) {
    String name = target.getScheme() + "_proxy";
    return variable(name)
        .filter(proxy -> !isExempt(target))
        .map(proxy -> parse(proxy, name))
        // A proxy on another machine would reach its own loopback, and not this one's.
        .filter(proxy -> isLoopback(proxy) || !isLoopback(target));
  }

  @Override
  public List<Proxy> select(URI target) {
    Optional<URI> proxy = of(target);
    if (proxy.isPresent()) {
      return List.of(
          new Proxy(
              Proxy.Type.HTTP,
              InetSocketAddress.createUnresolved(proxy.get().getHost(), port(proxy.get()))));
    }
    ProxySelector standard = ProxySelector.getDefault();
    return standard == null ? List.of(Proxy.NO_PROXY) : standard.select(target);
  }

  @Override
  public void connectFailed(URI target, SocketAddress proxy, IOException failure) {
    // The request itself fails, and says so.
  }

  private Optional<String> variable(String name) {
    return Stream.of(name.toLowerCase(Locale.ROOT), name.toUpperCase(Locale.ROOT))
        .map(spelling -> environment.getOrDefault(spelling, "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  private static URI parse(String text, String name) {
    try {
      URI proxy = new URI(text.contains("://") ? text : "http://" + text);
      if (EndpointAddress.isHttp(proxy) && proxy.getScheme().equalsIgnoreCase("http")) {
        return proxy;
      }
    } catch (URISyntaxException e) {
      // The value is not repeated, as it may hold a password.
    }
    throw new UnflatException(
        name.toUpperCase(Locale.ROOT)
            + " does not name a plain HTTP proxy. Write it as http://host:port, or list the endpoint's host in NO_PROXY.");
  }

  private boolean isExempt(URI target) {
    String host = target.getHost().toLowerCase(Locale.ROOT).replaceAll("[\\[\\]]", "");
    return Splitter.onPattern("[,\\s]+")
        .omitEmptyStrings()
        .splitToStream(variable("no_proxy").orElse("").toLowerCase(Locale.ROOT))
        .anyMatch(entry -> entry.equals("*") || covers(entry, host, port(target)));
  }

  private static boolean covers(String entry, String host, int port) {
    if (entry.matches(".+/\\d{1,3}")) {
      return isInRange(host, entry.substring(0, entry.indexOf('/')), entry.replaceFirst(".*/", ""));
    }
    Matcher parts = EXEMPTION.matcher(entry);
    return parts.matches()
        && (host.equals(parts.group(1)) || host.endsWith("." + parts.group(1)))
        && (parts.group(2) == null || parts.group(2).equals(Integer.toString(port)));
  }

  private static boolean isInRange(String host, String network, String prefixLength) {
    if (!InetAddresses.isInetAddress(host) || !InetAddresses.isInetAddress(network)) {
      return false;
    }
    InetAddress address = InetAddresses.forString(host);
    InetAddress start = InetAddresses.forString(network);
    int hostBits = Byte.SIZE * start.getAddress().length - Integer.parseInt(prefixLength);
    return address.getAddress().length == start.getAddress().length
        && InetAddresses.toBigInteger(address).xor(InetAddresses.toBigInteger(start)).bitLength()
            <= hostBits;
  }

  private static boolean isLoopback(URI address) {
    return LOOPBACK.matcher(address.getHost()).matches();
  }

  private static int port(URI address) {
    return address.getPort() >= 0
        ? address.getPort()
        : address.getScheme().equalsIgnoreCase("https") ? 443 : 80;
  }
}
