using Microsoft.Extensions.Logging;

namespace WindSweep.Silo.Operations;

internal static class Logs
{
    private const string Timestamp = "yyyy-MM-ddTHH:mm:ss.fffZ";

    /// <summary>For the client, whose standard output is its answer.</summary>
    public static ILoggingBuilder AddToStandardError(this ILoggingBuilder logging)
    {
        logging.AddStructuredConsole(json: false);
        return logging.AddConsole(options => options.LogToStandardErrorThreshold = LogLevel.Trace);
    }

    /// <summary>A line for each event. The frameworks speak only of trouble: below that they would print their settings.</summary>
    public static void AddStructuredConsole(this ILoggingBuilder logging, bool json)
    {
        logging.SetMinimumLevel(LogLevel.Warning)
            .AddFilter("WindSweep", LogLevel.Information)
            .AddFilter("windsweep-silo", LogLevel.Information)

            // A failed start is reported once, as a plain message, by the program.
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
            .AddFilter("Orleans.Runtime.SiloLifecycleSubject", LogLevel.Critical);
        if (json)
        {
            logging.AddJsonConsole(options => (options.TimestampFormat, options.UseUtcTimestamp) = (Timestamp, true));
        }
        else
        {
            logging.AddSimpleConsole(options =>
                (options.TimestampFormat, options.UseUtcTimestamp, options.SingleLine) = (Timestamp + " ", true, true));
        }
    }
}
