using System.Text;

namespace WindSweep.Analysis.Typesetting;

/// <summary>Makes LaTeX print a text as it stands.</summary>
internal static class LatexText
{
    // pdfLaTeX stops at a Greek letter, and parameters are often named with one.
    private const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    private static readonly string[] GreekNames = (
        "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega "
        + "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega").Split(' ');

    public static string Escape(string text)
    {
        var latex = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i];
            _ = c switch
            {
                '&' or '%' or '$' or '#' or '_' or '{' or '}' => latex.Append('\\').Append(c),
                '\\' => latex.Append("\\textbackslash{}"),
                '~' => latex.Append("\\textasciitilde{}"),
                '^' => latex.Append("\\textasciicircum{}"),
                '`' => latex.Append("\\textasciigrave{}"),
                '"' => latex.Append("\\texttt{\\char34}"),
                '<' or '>' or '|' => latex.Append('$').Append(c).Append('$'),

                // At the start of a row these would be read as arguments of the line break or rule before it.
                '[' or '*' or '(' when i == 0 => latex.Append('{').Append(c).Append('}'),

                // Doubled, these would join into one other character.
                '-' or '\'' or ',' when i > 0 && text[i - 1] == c => latex.Append("{}").Append(c),
                '−' => latex.Append("$-$"),
                '–' => latex.Append("--"),
                '≥' => latex.Append("$\\geq$"),
                '≤' => latex.Append("$\\leq$"),
                < ' ' or (>= '\u007F' and <= '\u009F') => latex.Append(' '),
                > '\u036F' when GreekLetters.IndexOf(c) is >= 0 and var letter => latex.Append($"$\\{GreekNames[letter]}$"),
                _ => latex.Append(c),
            };
        }

        return latex.ToString();
    }
}
