package dev.romstack.report.internal;

import dev.romstack.api.NoOptions;
import dev.romstack.testkit.PluginContract;

class HtmlReporterContractTest extends PluginContract<NoOptions> {
    @Override
    protected HtmlReporter plugin() {
        return new HtmlReporter();
    }
}
