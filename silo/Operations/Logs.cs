using System.Text.Encodings.Web;
using System.Text.Json;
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

    /// <summary>
    /// A line for each event. The frameworks speak only of trouble: below that they would print their settings.
    /// </summary>
    public static void AddStructuredConsole(this ILoggingBuilder logging, bool json)
    {
        logging.SetMinimumLevel(LogLevel.Warning)
            .AddFilter("WindSweep", LogLevel.Information)
            .AddFilter("windsweep-silo", LogLevel.Information)

            // Its first tick can report the machine's whole uptime as a stall. The health monitor reports real ones.
            .AddFilter("Orleans.Runtime.Watchdog", LogLevel.Error)

            // It warns four times a second for as long as a dead silo is still listed.
            .AddFilter("Orleans.Runtime.GrainDirectory.GrainDirectoryHandoffManager", LogLevel.Error)

            // A failed start is reported once, as a plain message, by the program. The silo would also recommend server GC,
            // whose threads compete with the solvers.
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
            .AddFilter("Orleans.Runtime.Silo", LogLevel.Critical);
        if (json)
        {
            var readable = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
            logging.AddJsonConsole(options =>
                (options.TimestampFormat, options.UseUtcTimestamp, options.JsonWriterOptions) = (Timestamp, true, readable));
        }
        else
        {
            logging.AddSimpleConsole(options =>
                (options.TimestampFormat, options.UseUtcTimestamp, options.SingleLine) = (Timestamp + " ", true, true));
        }
    }
}
