package io.github.unflat.view;

import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Stands for the view that each input asks for. It is in no list of views. */
final class AutoView implements View {
  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String command() {
    return "show";
  }

  @Override
  public String description() {
    return "Shows a result in the view that its query asks for.";
  }

  @Override
  public boolean draws() {
    return true;
  }

  @Override
  public List<Option> options() {
    Map<String, Option> options = new LinkedHashMap<>();
    AskedView.candidates()
        .forEach(
            view -> view.options().forEach(option -> options.putIfAbsent(option.name(), option)));
    return options.values().stream().filter(option -> option.kind() != Option.Kind.FILE).toList();
  }

  @Override
  public Presentation present(Input input, Options options) {
    return Views.askedFor(input).present(input, options);
  }
}
