using System.Diagnostics.CodeAnalysis;

namespace WindSweep.Formats.Text;

/// <summary>Names of sweeps and instances. They become file and blob names, so they must not be able to leave a folder.</summary>
internal static class SafeName
{
    public const int MaxLength = 64;

    public static string Rule { get; } =
        $"a name has up to {MaxLength} of A-Z, a-z, 0-9, '-', '_' and '.', "
        + "starts with a letter or digit, and does not end in '.'";

    public static bool IsValid(string? name) =>
        name is { Length: > 0 and <= MaxLength } && char.IsAsciiLetterOrDigit(name[0]) && name[^1] != '.' && name.All(IsAllowed);

    /// <summary>Null where no name is given.</summary>
    [return: NotNullIfNotNull(nameof(name))]
    public static string? Read(Field? name) => name is Field field && !IsValid(field.Text)
        ? throw field.Place.Error($"{Spelling.Quote(field.Text)} cannot be used: {Rule}")
        : name?.Text;

    /// <summary>The name of a file that gives none: "My sweep (1).yaml" becomes "My-sweep-1".</summary>
    public static string FromFileName(string path, string fallback)
    {
        string stem = Path.GetFileNameWithoutExtension(TextFile.FileNameOf(path));
        string[] words = string.Concat(stem.Select(c => IsAllowed(c) ? c : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string name = string.Join('-', words).TrimStart('-', '_', '.');
        name = name[..Math.Min(name.Length, MaxLength)].TrimEnd('.');
        return name.Length > 0 ? name : fallback;
    }

    private static bool IsAllowed(char c) => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.';
}
