using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Captures;

/// <summary>A colour filter array of any repeat: 0 is red, 1 green and 2 blue.</summary>
internal sealed class ColorPattern(int rows, int columns, byte[] colors)
{
    public static readonly string[] BayerOrders = ["RGGB", "GRBG", "GBRG", "BGGR"];

    public int Rows => rows;

    public int Columns => columns;

    public bool IsRgb => colors.All(color => color < 3) && colors.Distinct().Count() == 3;

    public int this[int y, int x] => colors[y % rows * columns + x % columns];

    /// <summary>A square pattern, row by row: RGGB, or 36 letters for X-Trans.</summary>
    public static ColorPattern Parse(string letters)
    {
        byte[] colors =
        [
            .. letters.Where(char.IsLetter).Select(letter => (byte)"RGB".IndexOf(char.ToUpperInvariant(letter))),
        ];
        int side = (int)Math.Sqrt(colors.Length);
        return
            side * side == colors.Length
            && side <= 16
            && new ColorPattern(side, side, colors) is { IsRgb: true } pattern
            ? pattern
            : throw new InputException(
                "--cfa",
                $"'{letters}' is not a colour filter pattern; give one of {string.Join(", ", BayerOrders)}, or a larger square row by row"
            );
    }

    public override string ToString() => string.Concat(colors.Select(color => "RGB"[color]));
}
