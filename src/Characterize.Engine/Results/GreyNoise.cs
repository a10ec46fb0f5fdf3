namespace Characterize.Engine.Results;

/// <summary>A grey's signal-to-noise ratios for one pixel of one frame, in decibels: 20 log₁₀.</summary>
/// <param name="Id">The patch's number, from 1.</param>
/// <param name="Name">Its name in the reference.</param>
/// <param name="Raw">On the red, green and blue sites of the mosaic.</param>
/// <param name="Srgb">In linear sRGB, after white balance and the matrix.</param>
/// <param name="Luminance">In Y, after the same.</param>
internal sealed record GreyNoise(int Id, string Name, Triple Raw, Triple Srgb, double Luminance);
