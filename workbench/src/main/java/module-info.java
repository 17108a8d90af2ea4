/** The local web application. It is open, since Thymeleaf and Gson read it by reflection. */
open module io.github.unflat.workbench {
  requires transitive io.github.unflat.core;
  requires transitive io.github.unflat.report;
  requires com.google.common;
  requires com.google.gson;
  requires io.github.unflat.builder;
  requires io.github.unflat.html;
  requires io.github.unflat.tabulator;
  requires io.javalin;
  requires org.apache.commons.csv;
  requires thymeleaf;

  exports io.github.unflat.workbench;
}
