package org.vfcarcade;

import android.app.Notification;
import android.app.NotificationChannel;
import android.app.NotificationManager;
import android.app.PendingIntent;
import android.app.Service;
import android.content.Intent;
import android.net.wifi.WifiManager;
import android.os.Build;
import android.os.IBinder;
import android.os.PowerManager;
import android.util.Log;

/** Runs while the phone hosts a match. Without it, Android freezes the process soon after the player switches apps. */
public final class HostingService extends Service {
    private static final String CHANNEL = "hosting";
    private static final int NOTIFICATION = 1;

    private PowerManager.WakeLock awake;
    private WifiManager.MulticastLock multicast; // null with no Wi-Fi hardware

    @Override
    public void onCreate() {
        super.onCreate();
        awake = getSystemService(PowerManager.class).newWakeLock(PowerManager.PARTIAL_WAKE_LOCK, "vfc-arcade:hosting");
        awake.acquire();
        WifiManager wifi = getApplicationContext().getSystemService(WifiManager.class);
        if (wifi != null) {
            multicast = wifi.createMulticastLock("vfc-arcade:hosting");
            multicast.acquire();
        }
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        try {
            startForeground(NOTIFICATION, notification()); // with the type that the manifest gives
        } catch (IllegalStateException refusal) { // The player has already left the app.
            Log.w("vfc-arcade", "cannot host in the background", refusal);
            stopSelf(startId);
        }
        return START_NOT_STICKY; // A new process would have no match to host.
    }

    @SuppressWarnings("deprecation") // Android 6 and 7 have no channels.
    private Notification notification() {
        Notification.Builder builder;
        if (Build.VERSION.SDK_INT >= 26) {
            getSystemService(NotificationManager.class).createNotificationChannel(
                    new NotificationChannel(CHANNEL, getString(R.string.hosting), NotificationManager.IMPORTANCE_LOW));
            builder = new Notification.Builder(this, CHANNEL);
        } else {
            builder = new Notification.Builder(this);
        }
        Intent game = new Intent(this, MainActivity.class);
        return builder.setSmallIcon(R.drawable.emblem)
                .setContentTitle(getString(R.string.hosting))
                .setContentText(getString(R.string.hosting_advice))
                .setContentIntent(PendingIntent.getActivity(this, 0, game, PendingIntent.FLAG_IMMUTABLE))
                .setOngoing(true)
                .build();
    }

    @Override
    public void onDestroy() {
        if (multicast != null) {
            multicast.release();
        }
        awake.release();
        super.onDestroy();
    }

    @Override
    public IBinder onBind(Intent intent) {
        return null;
    }
}
