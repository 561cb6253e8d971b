using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Spectre.Console;

namespace Ato.Cli.Output;

/// <summary>Measures and wraps text by the cells that it takes on a screen.</summary>
internal static class TextFlow
{
    public static int WidthOf(string text) => Ascii.IsValid(text) ? text.Length : WidthOfAnyScript(text);

    /// <summary>Breaks at spaces, and inside a word only if that is longer than a line. There is always at least one line.</summary>
    public static List<string> Wrap(string text, int width)
    {
        List<string> lines = [];
        int start = 0;
        do
        {
            int end = EndOfWhatFits(text, start, width);
            if (end < text.Length && text.LastIndexOf(' ', end, end - start) is >= 0 and int space)
            {
                end = space;
            }

            lines.Add(text[start..end].TrimEnd(' '));
            start = text.Length - text.AsSpan(end).TrimStart(' ').Length;
        }
        while (start < text.Length);

        return lines;
    }

    /// <summary>Takes at least one character, and never parts a letter from its accents.</summary>
    private static int EndOfWhatFits(string text, int start, int width)
    {
        int end = start;
        for (int used = 0; end < text.Length;)
        {
            bool isPlain = Ascii.IsValid(text.AsSpan(end, Math.Min(2, text.Length - end)));
            int length = isPlain ? 1 : StringInfo.GetNextTextElementLength(text, end);
            used += isPlain ? 1 : WidthOf(text.Substring(end, length));
            if (used > width && end > start)
            {
                break;
            }

            end += length;
        }

        return end;
    }

    /// <summary>This stands apart so that plain text does not load the library.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WidthOfAnyScript(string text) => text.GetCellWidth();
}
