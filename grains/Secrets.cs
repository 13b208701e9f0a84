using System.Text.RegularExpressions;

namespace WindSweep.Grains;

internal static partial class Secrets
{
    /// <summary>Blanks the keys and signatures of connection strings and URLs that a message may quote.</summary>
    public static string Hide(string message) => KeyOrSignature().Replace(message, "$1=***");

    [GeneratedRegex(@"\b(AccountKey|SharedAccessSignature|sig)\s*=\s*[^;&\s'""]+", RegexOptions.IgnoreCase)]
    private static partial Regex KeyOrSignature();
}
