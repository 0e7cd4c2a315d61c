package org.serai.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLDecoder;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.journal.Page;
import org.serai.service.Consequence;
import org.serai.service.Submissions;
import org.serai.support.Shipped;
import org.serai.support.disk.Space;
import org.serai.web.api.ApiCall;
import org.serai.web.api.Replies;
import org.springframework.http.HttpStatus;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.ModelAndView;

/** What every page has, and what becomes of a refusal. */
@ControllerAdvice(basePackageClasses = PageSupport.class)
class PageSupport {
  static final int PAGE_SIZE = 50;
  private static final Pattern SCRIPTED_NAME =
      Pattern.compile("\\*(-?\\d{1,15})\\*((?:[^%]|%\\p{XDigit}{2})++)");
  private static final Pattern INITIALS =
      Pattern.compile("\\b(aip|dip|sip|ocr|pid|uuid|uri|url|droid)(?=s?\\b)");

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT).withZone(ZoneId.systemDefault());

  /** One page of a list, counted from 1. */
  public record Slice<T>(List<T> items, int number, boolean more) {
    static <T> Slice<T> of(int number, int size, Function<Page, List<T>> list) {
      int page = Math.max(1, number);
      Page.Part<T> part = new Page((page - 1L) * size, size).read(list);
      return new Slice<>(part.items(), page, part.more());
    }
  }

  /** Formats and links for the templates. */
  public record Show(String query) {
    public String time(Instant time) {
      return TIME.format(time);
    }

    public String size(long bytes) {
      return Space.readable(bytes);
    }

    public String count(long number) {
      return String.format(Locale.ROOT, "%,d", number);
    }

    public String share(long part, long whole) {
      return String.format(Locale.ROOT, "%.1f%%", 100.0 * part / whole);
    }

    public String words(String key) {
      String words =
          INITIALS
              .matcher(key.replaceAll("[-_]", " "))
              .replaceAll(word -> word.group().toUpperCase(Locale.ROOT));
      return key.isEmpty() ? "" : Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    /** This page's address with another page number. */
    public String page(String parameter, int number) {
      return "?"
          + Stream.concat(
                  Stream.of(query.split("&", -1))
                      .filter(pair -> !pair.isEmpty() && !pair.startsWith(parameter + "=")),
                  Stream.of(parameter + "=" + number))
              .collect(joining("&"));
    }
  }

  @ModelAttribute
  void addCommon(HttpServletRequest request, Model model) {
    model.addAllAttributes(common(request));
  }

  static Map<String, Object> common(HttpServletRequest request) {
    Map<String, Object> model =
        new HashMap<>(
            Map.of(
                "show",
                new Show(requireNonNullElse(request.getQueryString(), "")),
                "version",
                Shipped.VERSION));
    Optional.ofNullable(request.getAttribute(ApiCall.ACCOUNT))
        .ifPresent(account -> model.put("me", account));
    return model;
  }

  /**
   * The script of the page takes the message and its field from this, and shows them in the form.
   */
  @ExceptionHandler({Fault.class, IOException.class})
  ModelAndView refuse(Exception cause, HttpServletRequest request) {
    ModelAndView page = ErrorPages.page(request, Replies.statusOf(cause), Fault.describe(cause));
    if (cause instanceof InvalidInput mistake && !mistake.field().isEmpty()) {
      page.addObject("field", mistake.field());
    }
    return page.addObject(
        "typed",
        sent(request).stream()
            .filter(
                each ->
                    !each.getValue().isBlank()
                        && !each.getKey().matches(".*password|current|version"))
            .toList());
  }

  @ExceptionHandler
  ModelAndView ask(Consequence.Unconfirmed question, HttpServletRequest request) {
    return new ModelAndView("confirm", common(request), HttpStatus.PRECONDITION_REQUIRED)
        .addObject("consequence", question.consequence())
        .addObject("hasChanged", question.hasChanged())
        .addObject("address", request.getRequestURI())
        .addObject("sent", sent(request));
  }

  private static List<Map.Entry<String, String>> sent(HttpServletRequest request) {
    return request.getParameterMap().entrySet().stream()
        .filter(
            field ->
                request.getMethod().equals("POST") && !field.getKey().matches("_csrf|confirmed"))
        .flatMap(
            field -> Stream.of(field.getValue()).map(value -> Map.entry(field.getKey(), value)))
        .toList();
  }

  /** For a page with filters, which is shown again with what was typed. */
  static void showMistake(InvalidInput mistake, Model model, HttpServletResponse response) {
    response.setStatus(Replies.statusOf(mistake));
    model.addAttribute("problem", Fault.describe(mistake));
  }

  /** The page's script puts a file's date and its true name into the name that is sent. */
  static Submissions.Upload upload(MultipartFile file) {
    String name = requireNonNullElse(file.getOriginalFilename(), "");
    Matcher scripted = SCRIPTED_NAME.matcher(name);
    return scripted.matches()
        ? new Submissions.Upload(
            URLDecoder.decode(scripted.group(2), UTF_8),
            file::getInputStream,
            null,
            Instant.ofEpochMilli(Long.parseLong(scripted.group(1))))
        : new Submissions.Upload(name.replace("%22", "\""), file::getInputStream);
  }

  /** A file input that was left empty still sends a part. */
  static List<Submissions.Upload> uploads(@Nullable List<MultipartFile> files) {
    return requireNonNullElse(files, List.<MultipartFile>of()).stream()
        .map(PageSupport::upload)
        .filter(upload -> !upload.name().isEmpty())
        .toList();
  }

  /** The fields of a form whose names start with "f.", which keeps them apart from the others. */
  static Map<String, String> fields(Map<String, String> form) {
    return fields(form, "f.");
  }

  static Map<String, String> fields(Map<String, String> form, String prefix) {
    Map<String, String> fields = new LinkedHashMap<>();
    form.entrySet().stream()
        .filter(field -> field.getKey().startsWith(prefix))
        .forEach(
            field ->
                fields.put(
                    field.getKey().substring(prefix.length()),
                    field.getValue().replace("\r\n", "\n")));
    return fields;
  }
}
