using System.Text;
using WindSweep.Formats.Text;

namespace WindSweep.Analysis.Typesetting;

/// <summary>Turns users' names into file names that are safe on any system, and distinct even where case is ignored.</summary>
internal sealed class FileNames
{
    private const int MaxLength = 80;

    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A name without its extension. A plain name stays as it is; one that is taken gets a number.</summary>
    public string Claim(string wanted)
    {
        var plain = new StringBuilder();
        foreach (char c in wanted)
        {
            if (char.IsAsciiLetterOrDigit(c) || c == '_' || (c == '.' && plain.Length > 0 && plain[^1] is not ('.' or '-')))
            {
                plain.Append(c);
            }
            else if (plain.Length > 0 && plain[^1] != '-')
            {
                plain.Append('-');
            }
        }

        string stem = SafeName.IsValid(wanted) ? wanted : plain.ToString(0, Math.Min(plain.Length, MaxLength)).TrimEnd('-', '.');
        stem = stem.Length == 0 ? "unnamed" : IsWindowsDevice(stem.Split('.')[0]) ? "_" + stem : stem;
        string name = stem;
        for (int number = 2; !_taken.Add(name); number++)
        {
            name = $"{stem}-{number}";
        }

        return name;
    }

    private static bool IsWindowsDevice(string name) => name.ToUpperInvariant()
        is "CON" or "PRN" or "AUX" or "NUL" or ['C', 'O', 'M', >= '0' and <= '9'] or ['L', 'P', 'T', >= '0' and <= '9'];
}
