package dev.romstack.report.internal;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.romstack.testsupport.Tools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Headless Chromium, driven through the few WebDriver calls that the tests need. */
final class Browser implements AutoCloseable {
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process driver;
    private String address;

    /** Skips the calling test if Chromium or its driver is missing. */
    Browser(Path folder) throws IOException, InterruptedException {
        Path chromium = Tools.require("chromium", "chromium-browser", "google-chrome");
        Path log = folder.resolve("driver.log");
        driver = new ProcessBuilder(Tools.require("chromedriver").toString(), "--port=0")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            address = "http://127.0.0.1:" + awaitPort(log) + "/session";
            Map<String, Object> capabilities = Map.of(
                    "goog:chromeOptions", Map.of("binary", chromium.toString(), "args", flags()),
                    "goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
            JsonElement session = post("", Map.of("capabilities", Map.of("alwaysMatch", capabilities)));
            address += "/" + session.getAsJsonObject().get("sessionId").getAsString();
        } catch (IOException | RuntimeException | AssertionError e) {
            stopDriver();
            throw e;
        }
    }

    /** Opens a page in a window of this width, with empty logs. */
    void open(Path page, int width, boolean scripts) {
        devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        devTools("Emulation.setScriptExecutionDisabled", Map.of("value", !scripts));
        devTools("Emulation.setEmulatedMedia", Map.of("media", "screen"));
        consoleMessages();
        requests();
        post("/url", Map.of("url", page.toUri().toString()));
    }

    void emulatePrint() {
        devTools("Emulation.setEmulatedMedia", Map.of("media", "print"));
    }

    /** The array that a script returns, as strings. In it, {@code all(css)} lists the visible matches. */
    List<String> evaluate(String script) {
        String all = "const all = css => [...document.querySelectorAll(css)]"
                + ".filter(e => e.checkVisibility() && e.getClientRects().length);";
        return post("/execute/sync", Map.of("script", all + script, "args", List.of()))
                .getAsJsonArray()
                .asList()
                .stream()
                .map(JsonElement::getAsString)
                .toList();
    }

    /** The text of every visible match. */
    List<String> texts(String css) {
        return evaluate("return all(`" + css + "`).map(e => e.textContent)");
    }

    /** Moves the mouse to a place in the first visible match, given in fractions of its size from the top left. */
    void hover(String css, double across, double down) {
        List<String> place = evaluate("const e = all(`" + css + "`)[0]; e.scrollIntoView({block: 'center'});"
                + "const b = e.getBoundingClientRect();"
                + "return [b.left + b.width * " + across + ", b.top + b.height * " + down + "]");
        devTools(
                "Input.dispatchMouseEvent",
                Map.of("type", "mouseMoved", "x", Double.valueOf(place.get(0)), "y", Double.valueOf(place.get(1))));
    }

    void click(String css) {
        JsonObject found =
                post("/element", Map.of("using", "css selector", "value", css)).getAsJsonObject();
        post("/element/" + found.asMap().values().iterator().next().getAsString() + "/click", Map.of());
    }

    /** What the console received since the last call, violations of the security policy included. */
    List<String> consoleMessages() {
        return log("browser");
    }

    /** The addresses requested since the last call. */
    List<String> requests() {
        return log("performance").stream()
                .map(entry -> JsonParser.parseString(entry).getAsJsonObject().getAsJsonObject("message"))
                .filter(event -> event.get("method").getAsString().equals("Network.requestWillBeSent"))
                .map(event -> event.getAsJsonObject("params").getAsJsonObject("request"))
                .map(request -> request.get("url").getAsString())
                .filter(url -> !url.startsWith("data:"))
                .toList();
    }

    @Override
    public void close() {
        try {
            send(HttpRequest.newBuilder(URI.create(address)).DELETE());
        } finally {
            stopDriver();
        }
    }

    private void stopDriver() {
        driver.descendants().forEach(ProcessHandle::destroy);
        driver.destroy();
    }

    private static List<String> flags() {
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync"));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox"); // Chromium refuses to start as root otherwise.
        }
        return flags;
    }

    private String awaitPort(Path log) throws IOException, InterruptedException {
        Pattern started = Pattern.compile("started successfully on port (\\d+)\\.");
        for (int attempt = 0; attempt < 1200 && driver.isAlive(); attempt++) {
            Matcher line = started.matcher(Files.readString(log));
            if (line.find()) {
                return line.group(1);
            }
            Thread.sleep(50);
        }
        throw new AssertionError("chromedriver did not start: " + Files.readString(log));
    }

    private List<String> log(String type) {
        return post("/se/log", Map.of("type", type)).getAsJsonArray().asList().stream()
                .map(entry -> entry.getAsJsonObject().get("message").getAsString())
                .toList();
    }

    private void devTools(String command, Map<String, Object> parameters) {
        post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
    }

    private JsonElement post(String path, Map<String, Object> body) {
        return send(HttpRequest.newBuilder(URI.create(address + path))
                .POST(HttpRequest.BodyPublishers.ofString(new Gson().toJson(body))));
    }

    private JsonElement send(HttpRequest.Builder request) {
        try {
            HttpResponse<String> response =
                    client.send(request.timeout(Duration.ofMinutes(2)).build(), HttpResponse.BodyHandlers.ofString());
            if (response.statusCode() != 200) {
                throw new AssertionError(response.body());
            }
            return JsonParser.parseString(response.body()).getAsJsonObject().get("value");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError(e);
        }
    }
}
