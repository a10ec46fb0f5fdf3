using Characterize.Engine.Captures;

namespace Characterize.Engine.Rendering;

/// <summary>An 8-bit RGB picture to draw on, with no font or graphics library to load.</summary>
internal sealed class Canvas(int width, int height)
{
    private const int DigitColumns = 3;
    private const int DigitRows = 5;

    /// <summary>Dots between digits, and around them.</summary>
    private const int Gap = 1;

    /// <summary>Each digit's dots, row by row from the top left.</summary>
    private static readonly int[] Digits =
    [
        0b111_101_101_101_111,
        0b010_110_010_010_111,
        0b111_001_111_100_111,
        0b111_001_111_001_111,
        0b101_101_111_001_001,
        0b111_100_111_001_111,
        0b111_100_111_101_111,
        0b111_001_001_001_001,
        0b111_101_111_101_111,
        0b111_101_111_001_111,
    ];

    public int Width => width;

    public int Height => height;

    /// <summary>Red, green and blue for each pixel, row by row.</summary>
    public byte[] Pixels { get; } = new byte[3 * width * height];

    public Span<byte> Row(int y) => Pixels.AsSpan(3 * y * width, 3 * width);

    /// <summary>What lies outside the picture is left out.</summary>
    public void Fill(Region area, ReadOnlySpan<byte> color)
    {
        int right = Math.Min(area.X + area.Width, width);
        int bottom = Math.Min(area.Y + area.Height, height);
        for (int y = Math.Max(area.Y, 0); y < bottom; y++)
        {
            for (int x = Math.Max(area.X, 0); x < right; x++)
                color.CopyTo(Pixels.AsSpan(3 * (y * width + x)));
        }
    }

    /// <summary>Copies a picture that fits, at the top edge.</summary>
    public void Paste(Canvas picture, int left)
    {
        int rowLength = 3 * picture.Width;
        for (int y = 0; y < picture.Height; y++)
            picture.Pixels.AsSpan(y * rowLength, rowLength).CopyTo(Pixels.AsSpan(3 * (y * width + left)));
    }

    /// <summary>A line one pixel wide around an area; at a <paramref name="distance"/> of 1 it touches it.</summary>
    public void DrawRing(Region area, int distance, ReadOnlySpan<byte> color)
    {
        int left = area.X - distance;
        int top = area.Y - distance;
        int ringWidth = area.Width + 2 * distance;
        int ringHeight = area.Height + 2 * distance;

        Fill(new Region(left, top, ringWidth, 1), color);
        Fill(new Region(left, top + ringHeight - 1, ringWidth, 1), color);
        Fill(new Region(left, top, 1, ringHeight), color);
        Fill(new Region(left + ringWidth - 1, top, 1, ringHeight), color);
    }

    /// <summary>A number on a plate of its own, in square dots that are <paramref name="dot"/> pixels wide.</summary>
    public void DrawNumber(int number, int left, int bottom, int dot, ReadOnlySpan<byte> ink, ReadOnlySpan<byte> plate)
    {
        string digits = number.ToString(CultureInfo.InvariantCulture);
        int advance = (DigitColumns + Gap) * dot;
        int plateHeight = (DigitRows + 2 * Gap) * dot;
        int top = bottom - plateHeight;
        Fill(new Region(left, top, digits.Length * advance + Gap * dot, plateHeight), plate);

        for (int i = 0; i < digits.Length; i++)
            DrawDigit(digits[i] - '0', left + Gap * dot + i * advance, top + Gap * dot, dot, ink);
    }

    private void DrawDigit(int digit, int left, int top, int dot, ReadOnlySpan<byte> ink)
    {
        const int Dots = DigitColumns * DigitRows;

        for (int place = 0; place < Dots; place++)
        {
            int bit = 1 << (Dots - 1 - place);
            if ((Digits[digit] & bit) != 0)
                Fill(new Region(left + place % DigitColumns * dot, top + place / DigitColumns * dot, dot, dot), ink);
        }
    }
}
