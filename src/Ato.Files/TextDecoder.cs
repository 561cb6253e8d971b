using System.Text;

namespace Ato.Files;

/// <summary>Turns a file's bytes into text.</summary>
internal static class TextDecoder
{
    public static string Decode(byte[] content)
    {
        try
        {
            using var reader = new StreamReader(new MemoryStream(content), new UTF8Encoding(false, throwOnInvalidBytes: true));
            return reader.ReadToEnd();
        }
        catch (DecoderFallbackException)
        {
            throw new InvalidInputException("", "The file is not UTF-8 text.");
        }
    }
}
