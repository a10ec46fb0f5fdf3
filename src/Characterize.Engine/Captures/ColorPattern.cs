using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>A colour filter array of any repeat, row by row, with the colour codes of the CFAPattern tag.</summary>
internal sealed class ColorPattern(int rows, int columns, byte[] colors)
{
    public const int Red = 0;
    public const int Green = 1;
    public const int Blue = 2;

    /// <summary>Sites a side of the largest repeat that is accepted. A judgement: even X-Trans has only 6.</summary>
    public const int LargestRepeat = 16;

    public static readonly string[] BayerOrders = ["RGGB", "GRBG", "GBRG", "BGGR"];

    private const string Letters = "RGB";

    public int Rows => rows;

    public int Columns => columns;

    /// <summary>Whether it has red, green and blue, and nothing else.</summary>
    public bool IsRgb => colors.All(color => color <= Blue) && colors.Distinct().Count() == 3;

    /// <summary>The colour of any site of the image.</summary>
    public int this[int y, int x] => colors[y % rows * columns + x % columns];

    /// <summary>A square pattern, row by row: RGGB, or 36 letters for X-Trans.</summary>
    public static ColorPattern Parse(string letters)
    {
        byte[] colors = [.. letters.Where(char.IsLetter).Select(ColorOfLetter)];
        int side = (int)Math.Sqrt(colors.Length);
        var pattern = new ColorPattern(side, side, colors);

        if (side * side != colors.Length || side > LargestRepeat || !pattern.IsRgb)
        {
            throw new InputException(
                "--cfa",
                $"'{letters}' is not a colour filter pattern; "
                    + $"give one of {string.Join(", ", BayerOrders)}, or a larger square row by row"
            );
        }
        return pattern;
    }

    /// <summary>The side of the smallest square bins that each hold all three colours: 2 for a Bayer mosaic.</summary>
    public int SmallestFullColorBin()
    {
        int wholeRepeat = Math.Max(rows, columns);
        for (int side = 2; side < wholeRepeat; side++)
        {
            if (EveryBinHasAllColors(side))
                return side;
        }
        return wholeRepeat;
    }

    public override string ToString() => string.Concat(colors.Select(color => Letters[color]));

    /// <summary>Any other letter gets a code above blue's.</summary>
    private static byte ColorOfLetter(char letter) => (byte)Letters.IndexOf(char.ToUpperInvariant(letter));

    /// <summary>After as many bins as the pattern has sites each way, the bins repeat too.</summary>
    private bool EveryBinHasAllColors(int side)
    {
        for (int binRow = 0; binRow < rows; binRow++)
        {
            for (int binColumn = 0; binColumn < columns; binColumn++)
            {
                if (!HasAllColors(binRow * side, binColumn * side, side))
                    return false;
            }
        }
        return true;
    }

    private bool HasAllColors(int top, int left, int side)
    {
        Span<bool> seen = [false, false, false];
        for (int y = top; y < top + side; y++)
        {
            for (int x = left; x < left + side; x++)
                seen[this[y, x]] = true;
        }
        return seen[Red] && seen[Green] && seen[Blue];
    }
}
