namespace Characterize.Engine.Captures;

/// <summary>
/// What takes stored values to 0 at black and 1 at white: the tags of DNG chapter 5, which <see cref="RowScaler"/>
/// applies. Black and white are in the units that come out of the table.
/// </summary>
/// <param name="White">WhiteLevel: one level, or one a plane.</param>
internal sealed record Levels(double[] White)
{
    /// <summary>A judgement: no sensor bends below this share of its range, so such a limit is misread.</summary>
    private const double LeastLinearShare = 0.5;

    /// <summary>
    /// LinearResponseLimit: the share of the range from black to white over which the data is linear.
    /// </summary>
    public double LinearShare
    {
        get;
        init => field = value is >= LeastLinearShare and <= 1 ? value : 1;
    } = 1;

    /// <summary>LinearizationTable: the linear value of each stored one.</summary>
    public double[]? Table { get; init; }

    /// <summary>BlackLevel: one level, or a repeating pattern by row, column and plane.</summary>
    public double[] Black { get; init; } = [0];

    /// <summary>The rows of that pattern, from BlackLevelRepeatDim.</summary>
    public int BlackRows { get; init; } = 1;

    /// <summary>The columns of that pattern, from BlackLevelRepeatDim.</summary>
    public int BlackColumns { get; init; } = 1;

    /// <summary>BlackLevelDeltaH: what each visible column adds to black.</summary>
    public double[]? BlackByColumn { get; init; }

    /// <summary>BlackLevelDeltaV: what each visible row adds to black.</summary>
    public double[]? BlackByRow { get; init; }

    /// <summary>The black level, if every sample has the same.</summary>
    public double? UniformBlack
    {
        get
        {
            bool hasDeltas = (BlackByColumn ?? []).Concat(BlackByRow ?? []).Any(delta => delta != 0);
            return hasDeltas || Black.Any(level => level != Black[0]) ? null : Black[0];
        }
    }

    /// <summary>The largest whole number of so many bits.</summary>
    public static double FullScale(int bits) => Math.Pow(2, bits) - 1;

    /// <summary>Replaces the file's levels with those that the user gave.</summary>
    public Levels With(CaptureOptions options)
    {
        double[] white = options.White is double givenWhite ? [givenWhite] : White;
        double linearShare = options.White is null ? LinearShare : 1;

        // The user's black stands for the pattern and the deltas together.
        if (options.Black is double givenBlack)
            return new Levels(white)
            {
                Table = Table,
                Black = [givenBlack],
                LinearShare = linearShare,
            };

        return this with
        {
            White = white,
            LinearShare = linearShare,
        };
    }

    public double WhiteOf(int plane) => White[plane % White.Length];

    /// <summary>A sample's black level, without its row's delta.</summary>
    public double BlackAt(int patternRow, int x, int plane, int planes)
    {
        int site = patternRow * BlackColumns + x % BlackColumns;
        double fromPattern = Black[(site * planes + plane) % Black.Length];
        return fromPattern + (BlackByColumn?[x] ?? 0);
    }
}
