using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace CompiledTagger.Redaction;

/// <summary>Registers <see cref="PersonalDataRedactor"/>.</summary>
public static class RedactionLogging
{
    /// <summary>Turns redaction on, and has the personal data taken out of each value marked <see cref="FreeTextAttribute"/>.</summary>
    /// <remarks>It turns the discriminator off for all redactors, since that would add each value's name to its text.</remarks>
    /// <exception cref="ArgumentException">The options cannot be met.</exception>
    public static ILoggingBuilder AddPersonalDataRedaction(this ILoggingBuilder logging, RedactionOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(logging);
        options ??= new RedactionOptions();

        // Bad options are to fail at start-up, and not in the first message.
        PersonalData.Redact("", options);
        logging.Services.AddSingleton(options);
        logging.Services.AddRedaction(redaction => redaction.SetRedactor<PersonalDataRedactor>(FreeTextAttribute.FreeText));
        return logging.EnableRedaction(redaction => redaction.ApplyDiscriminator = false);
    }
}
