using CompiledTagger.Redaction;
using Microsoft.Extensions.Logging;

using ILoggerFactory loggers = LoggerFactory.Create(logging => logging.AddConsole().AddPersonalDataRedaction());

ILogger logger = loggers.CreateLogger("Support");
logger.TicketOpened(4711, "Helen Ward was charged twice on 4111 1111 1111 1111. Call her on (415) 555-0132.");

internal static partial class Log
{
    [LoggerMessage(LogLevel.Information, "Ticket {Number} was opened: {Text}")]
    public static partial void TicketOpened(this ILogger logger, int number, [FreeText] string text);
}
