"""Usage: mixture.py RECORDS ROUNDS. Train the mixture method's network, and write its weights as signed bytes.

The layers and peaks are those of libavcodec/depthintra/line/mixture, in floating point.
"""
import math
import sys

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

INPUTS, UNITS, LAYERS, PEAKS = 320, 128, 4, 16
OUTPUTS = 3 * PEAKS + 1
RECORD_BYTES = 2 * INPUTS + 4 * (PEAKS + 2)
BATCH, RATE, DECAY = 2048, 0.0015, 0.02
ROUNDED_SHARE = 0.15    # of the rounds, at the end, in which the layers see their weights as they will be stored
BUSY_COST = 0.0003      # in bits. The codec skips the units that are 0
LN2 = math.log(2)


def stored(weights: Tensor) -> Tensor:
    return (weights * 64).round().clamp(-127, 127)


def run(layers: list[Tensor], values: Tensor) -> tuple[Tensor, Tensor]:
    """The outputs, and a smooth measure of how many units are not 0."""
    busy = torch.zeros(())
    for weights in layers[:-1]:
        values = functional.hardtanh(values @ weights, 0, 8)
        busy = busy + (values + 0.05).sqrt().sum(1).mean()
    return values @ layers[-1], busy


def bits(outputs: Tensor, facts: Tensor) -> Tensor:
    """The mean cost of the samples. facts is the rest of each record."""
    weight, width, offset, hole = outputs.split(PEAKS, 1)
    misses, log_scale, is_hole = facts.split([PEAKS, 1, 1], 1)
    level = LN2 * torch.exp2(-(2 * width + log_scale - 1).clamp(-4, 28))
    distance = (misses * level - 2 * LN2 * offset).abs().clamp(max=60)
    mass = (functional.logsigmoid(level / 2 - distance) + functional.logsigmoid(level / 2 + distance) +
            torch.log(-torch.expm1(-level)))
    value = -torch.logsumexp(mass + functional.log_softmax(2 * LN2 * weight, 1), 1, keepdim=True)
    return (value * (is_hole < 1) + functional.softplus(hole * (2 - 4 * is_hole)) * (is_hole >= 0)).mean() / LN2


class Soap:
    """Adam in the eigenvectors of the gradient's rows and columns. The inputs are too alike for plain Adam."""

    def __init__(self, weights: Tensor) -> None:
        self.weights, self.steps = weights, 0
        self.mean, self.variance = torch.zeros_like(weights), torch.zeros_like(weights)
        self.products = [1e-12 * torch.eye(size) for size in weights.shape]
        self.bases = self.products

    def step(self, gradient: Tensor, rate: float) -> None:
        if self.steps % 4 == 0:
            self.products[0].lerp_(gradient @ gradient.T, 0.05)
            self.products[1].lerp_(gradient.T @ gradient, 0.05)
        if self.steps % (8 if self.steps < 64 else 64) == 0:
            self.bases = [torch.linalg.eigh(product.double())[1].float() for product in self.products]
        self.steps += 1
        rows, columns = self.bases
        self.mean.lerp_(gradient, 0.05)
        self.variance.lerp_((rows.T @ gradient @ columns) ** 2, 0.02)
        turned = rows.T @ self.mean @ columns / ((self.variance / (1 - 0.98 ** self.steps)).sqrt() + 1e-8)
        self.weights.mul_(1 - rate * DECAY).sub_(rows @ turned @ columns.T, alpha=rate).clamp_(-127 / 64, 127 / 64)


def train(path: str, rounds: int) -> list[Tensor]:
    records = np.memmap(path, np.uint8, "r").reshape(-1, RECORD_BYTES)
    random = np.random.default_rng(0)
    sizes = [INPUTS, *[UNITS] * (LAYERS - 1), OUTPUTS]
    layers = [(torch.randn(rows, columns) * (0.7 if columns == UNITS else 0.1) / math.sqrt(rows)).requires_grad_()
              for rows, columns in zip(sizes, sizes[1:])]
    optimizers, cost, usual = [Soap(weights) for weights in layers], torch.compile(bits), 0.0
    for number in range(rounds):
        batch, left = np.take(records, random.integers(len(records), size=BATCH), 0), 1 - number / rounds
        seen = [w + (stored(w) / 64 - w).detach() for w in layers] if left < ROUNDED_SHARE else layers
        outputs, busy = run(seen, torch.from_numpy(batch[:, :2 * INPUTS].view("i2")) / 256)
        loss = cost(outputs, torch.from_numpy(batch[:, 2 * INPUTS:].view("f4")))
        gradients = torch.autograd.grad(loss + BUSY_COST * busy, layers)
        with torch.no_grad():
            gain = min(1.0, 2 / math.hypot(*(float(gradient.norm()) for gradient in gradients)))
            for optimizer, gradient in zip(optimizers, gradients):
                optimizer.step(gain * gradient, RATE * min((number + 1) / 100, 1, 1.5 * left))
        usual += loss.item() / 1000
        if number % 1000 == 999:
            print(f"round {number + 1}: {usual:.4f} bits a sample", file=sys.stderr)
            usual = 0.0
    return layers


def main() -> None:
    torch.manual_seed(0)
    torch.set_flush_denormal(True)
    for weights in train(sys.argv[1], int(sys.argv[2])):
        padded = functional.pad(stored(weights.detach()), (0, -weights.shape[1] % (UNITS // 2)))
        sys.stdout.buffer.write(padded.to(torch.int8).numpy().tobytes())


if __name__ == "__main__":
    main()
