import { BrokerError, type ManagementAccess } from '../messaging/broker-settings';

/** A broker answers a move only once it is done. */
const TIMEOUT_MS = 120_000;

export const nodeManagement: ManagementAccess = {
  async request({ method, url, headers, body }) {
    try {
      // A redirect would take the login to a place that the user has not named.
      const response = await fetch(url, {
        method,
        headers,
        body,
        redirect: 'manual',
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      return { status: response.status, text: await response.text() };
    } catch (error) {
      const { cause, message } = error as Error & { cause?: { code?: string } };
      throw new BrokerError(
        `Cannot reach the broker's management at ${new URL(url).origin} (${cause?.code ?? message}).`,
      );
    }
  },
};
