using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>Decodes a maker's raw with LibRaw in this process: stored values and levels, with no processing.</summary>
internal static unsafe class LibRaw
{
    private const int Tile = RawFrame.Tile;

    private const int SecondGreenSlot = 3;

    /// <summary>An ISO, time or f-number is held to this. A judgement: beyond any, and within a decimal.</summary>
    private const float LargestSetting = 1e9f;

    private const string Damage = "the raw data is damaged or cut short";

    // The plain build is not thread-safe.
    private static readonly Lock Gate = new();

    /// <summary>False if LibRaw does not know the format.</summary>
    /// <param name="file">Named in messages.</param>
    /// <param name="content">All its bytes.</param>
    /// <param name="library">One that is loaded.</param>
    /// <param name="receiver">Takes the frame.</param>
    /// <param name="inPlace">False has LibRaw copy even a plain mosaic, as it must any other image.</param>
    public static bool Decode(
        InputFile file,
        ReadOnlySpan<byte> content,
        LibRawLibrary library,
        IRawReceiver receiver,
        bool inPlace = true
    )
    {
        lock (Gate)
        {
            using var processor = LibRawProcessor.Create(library);
            fixed (byte* bytes = content)
            {
                if (processor.Open(bytes, content.Length) != LibRawProcessor.Success)
                    return false;

                Limits.CheckImageSize(file.Path, processor.StoredWidth, processor.StoredHeight);
                receiver.Expect(sizeof(ushort) * processor.StoredWidth * processor.StoredHeight);
                if (!TryUnpack(file, processor))
                    return false;

                if (!inPlace || !TryHandOverMosaic(file, processor, receiver))
                    HandOverImage(file, processor, receiver);
                return true;
            }
        }
    }

    private static bool TryUnpack(InputFile file, LibRawProcessor processor)
    {
        int status = processor.Unpack();
        if (status == LibRawProcessor.Success && !LibRawProcessor.DataIsDamaged)
            return true;

        // A newer camera's compression looks like damage.
        if (status == LibRawProcessor.Unsupported || !(processor.IsDng || processor.IsListed))
            return false;

        throw file.Error(Damage);
    }

    /// <summary>
    /// LibRaw makes its image of the top rows alone. Those give the black levels, and show that the mosaic is what the
    /// whole image would have held.
    /// </summary>
    private static bool TryHandOverMosaic(InputFile file, LibRawProcessor processor, IRawReceiver receiver)
    {
        if (LibRawMosaic.Find(processor) is not LibRawMosaic mosaic)
            return false;

        mosaic.LimitImageTo(Tile);
        SlottedImage top = MakeImage(file, processor);
        mosaic.LimitImageTo(mosaic.Height);
        if (top is not { Planes: 1, Height: Tile } || !top.IsTopOf(mosaic))
            return false;

        RawFrame frame = FrameOf(processor, top) with { Height = mosaic.Height, RowBytes = mosaic.RowBytes };
        receiver.Take(frame, mosaic.Visible);
        return true;
    }

    private static void HandOverImage(InputFile file, LibRawProcessor processor, IRawReceiver receiver)
    {
        SlottedImage image = MakeImage(file, processor);
        if (image.Width < Tile || image.Height < Tile || image.SampleBytes > Limits.DecodedBytes)
            throw file.Error($"a raw image of {image.Width}×{image.Height} pixels cannot be read");

        if (image.Planes == 1 && image.FillsOtherSlots())
        {
            throw file.Error(
                "its sensor's sites lie diagonally, as on Fujifilm's SuperCCD, which cannot be read; "
                    + "convert it to a linear DNG"
            );
        }

        byte[] samples = image.CopySamples();
        receiver.Take(FrameOf(processor, image), samples);
    }

    private static SlottedImage MakeImage(InputFile file, LibRawProcessor processor)
    {
        if (processor.MakeImage() != LibRawProcessor.Success)
            throw file.Error(Damage);

        if (processor.ColorCount != 3)
        {
            throw file.Error(
                $"this camera has {processor.ColorCount} colour(s); "
                    + "only red, green and blue cameras can be characterized"
            );
        }

        int[] slots = SlotsOverTile(processor);
        bool isMosaic = slots[0] < SlottedImage.SlotsPerPixel;
        if (isMosaic && !new ColorPattern(Tile, Tile, ColorsOf(slots)).IsRgb)
            throw file.Error("its colour filter pattern is damaged, or is not red, green and blue");

        return new SlottedImage(processor.Image, processor.Width, processor.Height, isMosaic ? slots : null);
    }

    /// <summary>It spoils the image.</summary>
    private static RawFrame FrameOf(LibRawProcessor processor, SlottedImage image)
    {
        // Measuring black lowers LibRaw's white level, so it comes last.
        int white = processor.WhiteLevel;
        long linearMaximum = processor.LinearMaximum;
        double[] black = MeasureBlack(processor, image);

        byte[]? colors = image.Planes == 1 ? ColorsOf(SlotsOverTile(processor)) : null;
        return new RawFrame(
            image.Width,
            image.Height,
            white,
            black,
            Describe(processor),
            colors,
            XyzToCamera(processor)
        )
        {
            RowBytes = sizeof(ushort) * image.Width * image.Planes,
            LinearMaximum = linearMaximum,
            IsUnlisted = !processor.IsListed,
        };
    }

    private static int[] SlotsOverTile(LibRawProcessor processor)
    {
        var slots = new int[Tile * Tile];
        for (int i = 0; i < slots.Length; i++)
            slots[i] = processor.SlotAt(i / Tile, i % Tile);
        return slots;
    }

    private static byte[] ColorsOf(int[] slots) =>
        Array.ConvertAll(slots, slot => (byte)(slot == SecondGreenSlot ? ColorPattern.Green : slot));

    /// <summary>Black has no accessor, so this sees what LibRaw subtracts from a tile of the highest value.</summary>
    private static double[] MeasureBlack(LibRawProcessor processor, SlottedImage image)
    {
        image.SaturateRows(Tile);
        processor.SubtractBlack();

        var black = new double[Tile * Tile * image.Planes];
        for (int i = 0; i < black.Length; i++)
        {
            int site = i / image.Planes;
            black[i] = ushort.MaxValue - image.SampleAt(site / Tile, site % Tile, i % image.Planes);
        }
        return black;
    }

    /// <summary>LibRaw's D65 matrix, from the factors that it keeps of it. Null if it has none for the model.</summary>
    private static Matrix3? XyzToCamera(LibRawProcessor processor)
    {
        Matrix3 balancedToSrgb = processor.BalancedToSrgb;
        if (balancedToSrgb == Matrix3.Identity)
            return null;

        Matrix3 cameraToBalanced = Matrix3.Diagonal(processor.DaylightMultipliers);
        Matrix3 cameraToXyz = RgbSpace.Srgb.RgbToXyz * balancedToSrgb * cameraToBalanced;
        return cameraToXyz.IsSingular ? null : cameraToXyz.Inverse();
    }

    private static CaptureInfo Describe(LibRawProcessor processor) =>
        new()
        {
            Camera = CaptureInfo.NameOf(processor.Make, processor.Model),
            Iso = KnownSetting(processor.Iso),
            Seconds = KnownSetting(processor.Seconds),
            FNumber = KnownSetting(processor.FNumber),
            Date = KnownDate(processor.UnixTime),
            AsShotNeutral = KnownNeutral(processor.AsShotMultipliers),
        };

    private static double? KnownSetting(float value)
    {
        if (value <= 0 || !float.IsFinite(value))
            return null;

        // By way of a decimal, f/5.6 stays 5.6 and does not become 5.599999904.
        return (double)(decimal)Math.Min(value, LargestSetting);
    }

    private static string? KnownDate(long unixTime)
    {
        if (unixTime is <= 0 or >= uint.MaxValue)
            return null;

        // LibRaw reads the camera's clock as local time, so local time gives back what the clock said.
        DateTimeOffset time = DateTimeOffset.FromUnixTimeSeconds(unixTime).ToLocalTime();
        return Invariant($"{time:yyyy-MM-dd HH:mm:ss}");
    }

    private static CameraRgb? KnownNeutral(Triple multipliers)
    {
        if (!multipliers.IsFinite || multipliers.Min <= 0)
            return null;

        return CameraRgb.From(Triple.One * multipliers.Min / multipliers);
    }
}
