//! One word over GF(2^16) with reed-solomon-simd, as shards of two bytes. The task is `encode n k`
//! or `fill n k`, which restores the message from k of the n shards.
//!
//! Its code has other points than ours, so in both tasks the answer is the message, once it has
//! been encoded and restored.

use peers::{Request, Result, read_labels, time, write_answer};
use reed_solomon_simd::{ReedSolomonDecoder, ReedSolomonEncoder};

type Shard = [u8; 2];

fn encode(encoder: &mut ReedSolomonEncoder, message: &[Shard]) -> Result<Vec<Shard>> {
    let mut word = message.to_vec();
    for shard in message {
        encoder.add_original_shard(shard)?;
    }
    word.extend(encoder.encode()?.recovery_iter().map(|shard| [shard[0], shard[1]]));
    Ok(word)
}

/// Restores the message from shards that are spread evenly over the word.
fn fill(decoder: &mut ReedSolomonDecoder, word: &[Shard], k: usize) -> Result<Vec<Shard>> {
    let mut message = vec![[0; 2]; k];
    for position in (0..k).map(|i| i * word.len() / k) {
        if position < k {
            message[position] = word[position];
            decoder.add_original_shard(position, word[position])?;
        } else {
            decoder.add_recovery_shard(position - k, word[position])?;
        }
    }
    for (position, shard) in decoder.decode()?.restored_original_iter() {
        message[position] = [shard[0], shard[1]];
    }
    Ok(message)
}

fn main() -> Result<()> {
    let request = Request::from_arguments()?;
    let [n, k] = request.numbers[..] else { return Err("expected n and k".into()) };
    let [n, k] = [n as usize, k as usize];
    let message = read_labels::<2>()?;
    let mut encoder = ReedSolomonEncoder::new(k, n - k, 2)?;
    let mut decoder = ReedSolomonDecoder::new(k, n - k, 2)?;

    let word = encode(&mut encoder, &message)?;
    let seconds = if request.task == "encode" {
        time(request.seconds, || encode(&mut encoder, &message)).0
    } else {
        time(request.seconds, || fill(&mut decoder, &word, k)).0
    };
    write_answer(seconds, &fill(&mut decoder, &word, k)?)
}
